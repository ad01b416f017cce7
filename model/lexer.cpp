#include "model/lexer.hpp"

#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon {
namespace {

bool continues_character(char c) {
  return (static_cast<unsigned char>(c) & 0xC0U) == 0x80;
}

/// After ² or ³. Respelt one by one, 10²³ would be 10^2^3.
bool continues_exponent(std::string_view text) {
  const std::string next = plain_text(text.substr(0, 4));
  return !next.empty() && (is_digit(next[0]) || next[0] == '.' || next[0] == '^');
}

template <class Predicate>
std::size_t skip(std::string_view text, std::size_t at, const Predicate& predicate) {
  while (at < text.size() && predicate(text[at])) {
    ++at;
  }
  return at;
}

std::size_t end_of_number(std::string_view text, std::size_t at) {
  at = skip(text, at, [](char c) { return is_digit(c) || c == '.'; });
  if (at + 1 < text.size() && (text[at] == 'e' || text[at] == 'E')) {
    const std::size_t digits = at + (text[at + 1] == '-' || text[at + 1] == '+' ? 2 : 1);
    const std::size_t end = skip(text, digits, is_digit);
    return end > digits ? end : at;
  }
  return at;
}

} // namespace

std::vector<Token> tokenize(const Formula& formula) {
  if (formula.text.size() > limits::text_bytes) {
    fail_at(formula, 0, "the expression is longer than 1 MiB, the limit.");
  }
  std::string text;
  std::vector<std::size_t> offsets;
  for (std::size_t at = 0; at < formula.text.size();) {
    const std::string_view rest = std::string_view(formula.text).substr(at);
    const Respelling found = respell(rest);
    if (found.ascii.size() == 2 && found.ascii[0] == '^' &&
        continues_exponent(rest.substr(found.bytes))) {
      fail_at(formula, at, "write this exponent with ^, as in 10^23.");
    }
    text += found.bytes == 0 ? rest.substr(0, 1) : found.ascii;
    offsets.resize(text.size(), at);
    at += std::max<std::size_t>(found.bytes, 1);
  }

  std::vector<Token> tokens;
  const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
  for (std::size_t at = skip(text, 0, blank); at < text.size(); at = skip(text, at, blank)) {
    const std::size_t start = at;
    Token::Kind kind = Token::Kind::sign;
    if (is_digit(text[at]) || text[at] == '.') {
      kind = Token::Kind::number;
      at = end_of_number(text, at);
    } else if (is_letter(text[at])) {
      kind = Token::Kind::name;
      at = skip(text, at, [](char c) { return is_letter(c) || is_digit(c); });
    } else if (std::string_view("+-*/^(),").find(text[at]) != std::string_view::npos) {
      at += text.compare(at, 2, "**") == 0 ? 2U : 1U;
    } else if (text[at] == '<' || text[at] == '>') {
      at += text.compare(at + 1, 1, "=") == 0 ? 2U : 1U;
    } else {
      const std::size_t end = skip(text, at + 1, continues_character);
      fail_at(formula, offsets[at],
              fmt::format("{} has no meaning in an expression.", quote(text.substr(at, end - at))));
    }
    const std::string spelling = text.substr(start, at - start);
    tokens.push_back({kind, spelling == "**" ? "^" : spelling, offsets[start]});
  }
  tokens.push_back({Token::Kind::end, "", formula.text.size()});
  return tokens;
}

void fail_at(const Formula& formula, std::size_t offset, std::string_view message) {
  std::size_t line = formula.line;
  std::size_t column = formula.column;
  for (const char c : std::string_view(formula.text).substr(0, offset)) {
    line += c == '\n' ? 1U : 0U;
    column = c == '\n' ? 1 : column + (continues_character(c) ? 0U : 1U);
  }
  throw InputError(fmt::format("{}:{}:{}: {}", formula.origin, line, column, message));
}

} // namespace reggeon
