#include "support/toml_file.hpp"

#include "support/limits.hpp"
#include "support/text.hpp"

#include <reggeon/reggeon.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace reggeon {
namespace {

/// The length of the string or comment at the start of `text`; 0 if none starts there.
std::size_t literal_length(std::string_view text) {
  if (text[0] == '#') {
    return std::min(text.find('\n'), text.size());
  }
  if (text[0] != '"' && text[0] != '\'') {
    return 0;
  }
  const std::string triple(3, text[0]);
  const std::string_view mark = text.substr(0, text.starts_with(triple) ? 3 : 1);
  for (std::size_t at = mark.size(); at < text.size(); ++at) {
    if (text[at] == '\\' && text[0] == '"') {
      ++at;
    } else if (text.substr(at).starts_with(mark)) {
      // Up to two more quotes belong to a multi-line string.
      return mark.size() == 1 ? at + 1 : std::min(text.find_first_not_of(text[0], at), text.size());
    } else if (text[at] == '\n' && mark.size() == 1) {
      return at;
    }
  }
  return text.size();
}

constexpr std::size_t curly_quote_bytes = 3;

bool starts_with_curly_quote(std::string_view text) {
  constexpr std::array<std::string_view, 5> quotes = {"“", "”", "„", "‘", "’"};
  return std::ranges::count(quotes, text.substr(0, curly_quote_bytes)) != 0;
}

/// Appends the string that starts `text` with straight quotes, and gives its length as typed.
std::size_t append_requoted(std::string_view text, std::string& tidied) {
  // Inside double quotes, a single one is an apostrophe.
  const bool single = text.starts_with("‘") || text.starts_with("’");
  tidied += '"';
  std::size_t at = curly_quote_bytes;
  for (; at < text.size() && text[at] != '\n'; ++at) {
    const std::string_view rest = text.substr(at);
    if (starts_with_curly_quote(rest) && (single || !rest.starts_with("’"))) {
      tidied += '"';
      return at + curly_quote_bytes;
    }
    tidied += text[at];
    if (text[at] == '"') {
      return at + 1;
    }
  }
  return at;
}

/// Respells what stands outside strings and comments, and bounds the nesting there: the parser
/// recurses once for each bracket and for each part of a dotted key.
std::string tidy(std::string_view text, const std::string& name) {
  std::string tidied;
  std::size_t brackets = 0;
  std::size_t dots = 0;
  while (!text.empty()) {
    std::size_t length = literal_length(text);
    if (length != 0) {
      tidied += text.substr(0, length);
    } else if (starts_with_curly_quote(text)) {
      length = append_requoted(text, tidied);
    } else if (const Respelling found = respell(text); found.bytes != 0) {
      tidied += found.ascii;
      length = found.bytes;
    } else {
      const char c = text[0];
      brackets += c == '[' || c == '{' ? 1U : 0U;
      brackets -= (c == ']' || c == '}') && brackets > 0 ? 1U : 0U;
      dots = c == '\n' || c == ',' ? 0 : dots + (c == '.' ? 1U : 0U);
      tidied += c;
      length = 1;
    }
    if (std::max(brackets, dots) > limits::nesting) {
      throw InputError(fmt::format("{}:{}: nested more than {} deep, the limit.", name,
                                   1 + std::count(tidied.begin(), tidied.end(), '\n'),
                                   limits::nesting));
    }
    text.remove_prefix(length);
  }
  return tidied;
}

} // namespace

toml::table parse_toml(std::string_view text, const std::string& name) {
  const std::string tidied = tidy(text, name);
  try {
    return toml::parse(tidied);
  } catch (const toml::parse_error& error) {
    throw InputError(fmt::format("{}:{}: this is not TOML. {}.\nText goes in double quotes, and a "
                                 "number is written like 0.5 or 1e-3.",
                                 place(name, error.source()), error.source().begin.column,
                                 error.description()));
  }
}

std::string place(const std::string& name, const toml::source_region& source) {
  return fmt::format("{}:{}", name, source.begin.line);
}

std::string plain_key(std::string_view key) {
  std::string plain = lower_case(trim(key));
  std::ranges::replace(plain, '-', '_');
  std::ranges::replace(plain, ' ', '_');
  return plain;
}

} // namespace reggeon
