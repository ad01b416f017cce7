#include "generator/language/parser.hpp"

#include "generator/language/algebra.hpp"
#include "generator/language/grammar.hpp"
#include "support/limits.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reggeon {
namespace {

using GiNaC::ex;
using GiNaC::numeric;

/// The exact rational that a decimal literal stands for.
numeric exact(const std::string& literal) {
  if (parse_real(literal) == 0) {
    return 0;
  }
  const std::size_t e = std::min(literal.find_first_of("eE"), literal.size());
  std::string digits = literal.substr(0, e);
  auto exponent = static_cast<long>(e < literal.size() ? parse_real(literal.substr(e + 1)) : 0);
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  return numeric(digits.c_str()) * numeric(10).power(exponent);
}

} // namespace

namespace grammar {

Parser::Parser(const Formula& formula, Home home, Context& context,
               const std::vector<Value>& arguments)
    : formula_(formula), home_(home), context_(context), tokens_(tokenize(formula)),
      local_names_(formula.arguments), locals_(arguments) {}

Value Parser::whole() {
  const auto last_offset = [&] { return tokens_[at_ == 0 ? 0 : at_ - 1].offset; };
  try {
    Value value = sum();
    if (peek().kind != Token::Kind::end) {
      unexpected("an operator such as *, or the end");
    }
    return value;
  } catch (const std::domain_error&) {
    fail(last_offset(), "this is infinite or undefined, as 1/0 and log(0) are.");
  } catch (const std::overflow_error&) {
    fail(last_offset(), "this divides by zero.");
  }
}

void Parser::require_number(const Value& value, std::string_view role) const {
  if (value.type == Type::vector) {
    fail(value.offset, fmt::format("this is a vector, but {} must be a number. sq, dot, cross "
                                   "and angle turn vectors into numbers.",
                                   role));
  }
}

void Parser::fail(std::size_t offset, std::string_view message) const {
  fail_at(formula_, offset, message);
}

void Parser::unexpected(std::string_view expected) const {
  const bool in_number = peek().text == "," && at_ > 0 &&
                         tokens_[at_ - 1].kind == Token::Kind::number &&
                         tokens_[at_ + 1].kind == Token::Kind::number;
  const bool compares = peek().text.starts_with('<') || peek().text.starts_with('>');
  fail(peek().offset,
       fmt::format("syntax error: expected {}, but found {}.{}{}", expected,
                   peek().kind == Token::Kind::end ? "the end" : quote(peek().text),
                   in_number ? " The decimal mark is a point." : "",
                   compares ? " One comparison can stand in if(x < y, a, b); see also step." : ""));
}

bool Parser::accept(std::string_view sign) {
  const bool found = peek().kind == Token::Kind::sign && peek().text == sign;
  at_ += found ? 1U : 0U;
  return found;
}

void Parser::expect(std::string_view sign) {
  if (!accept(sign)) {
    unexpected(quote(sign));
  }
}

/// Counts `part` into `whole`. Called before the arithmetic, which could take any time.
void Parser::grow(Value& whole, const Value& part) const {
  whole.size += part.size + 1;
  whole.degree = std::max(whole.degree, part.degree);
  whole.integrals = std::max(whole.integrals, part.integrals);
  // One more, since names can cancel and leave a number: m/m + m/m.
  whole.bits += part.bits + 1;
  if (whole.size > limits::expression_size || whole.bits > limits::number_bits) {
    fail(part.offset, fmt::format("the expression grows beyond the limit of {} operations and {} "
                                  "bits of exact numbers.",
                                  limits::expression_size, limits::number_bits));
  }
}

Value Parser::unless_skipped(Value value) const {
  if (skipping_) {
    value.expression = GiNaC::realsymbol();
  }
  return value;
}

Value Parser::sum() {
  Value left = product();
  for (bool plus = false; (plus = accept("+")) || accept("-");) {
    const Value right = product();
    if (left.type != right.type && left.type != Type::either && right.type != Type::either) {
      fail(left.type == Type::vector ? left.offset : right.offset,
           "a vector cannot be added to a number.");
    }
    grow(left, right);
    left.type = std::min(left.type, right.type);
    left.expression += plus ? right.expression : -right.expression;
  }
  return left;
}

Value Parser::product() {
  Value left = signed_power();
  for (bool times = false; (times = accept("*")) || accept("/");) {
    const Value right = signed_power();
    if (!times || left.type == Type::vector) {
      require_number(right, times ? "what multiplies a vector" : "a divisor");
    } else if (right.type != Type::number) {
      left.type = right.type;
    }
    grow(left, right);
    left.expression *= times ? right.expression : 1 / right.expression;
  }
  return left;
}

/// Every recursion passes through here.
Value Parser::signed_power() {
  if (context_.depth++ > limits::nesting) {
    fail(peek().offset, fmt::format("nested more than {} deep, the limit.", limits::nesting));
  }
  const bool minus = accept("-");
  const bool has_sign = minus || accept("+");
  Value value = has_sign ? signed_power() : atom();
  if (!has_sign && accept("^")) {
    value = raised(value, signed_power());
  }
  value.expression *= minus ? -1 : 1;
  --context_.depth;
  return value;
}

Value Parser::raised(Value base, const Value& exponent) const {
  require_number(base, "the base of a power");
  require_number(exponent, "an exponent");
  if (GiNaC::is_a<numeric>(exponent.expression)) {
    const numeric modulus = GiNaC::abs(GiNaC::ex_to<numeric>(exponent.expression));
    const double times = std::clamp(modulus, numeric(1), numeric(1000000)).to_double();
    base.bits *= times;
    base.degree *= GiNaC::is_a<numeric>(base.expression) ? 1 : times;
    if (base.degree > limits::exponent || base.bits > limits::number_bits) {
      fail(exponent.offset, fmt::format("the exponent is too large: the limit is {} for nested "
                                        "exponents together, and {} bits for a number.",
                                        limits::exponent, limits::number_bits));
    }
  }
  grow(base, exponent);
  base.type = Type::number;
  base.expression = raise(base.expression, exponent.expression);
  return base;
}

Value Parser::atom() {
  const Token& token = peek();
  Value value;
  if (accept("(")) {
    value = sum();
    expect(")");
  } else if (token.kind == Token::Kind::number) {
    value = literal(tokens_[at_++]);
  } else if (token.kind == Token::Kind::name) {
    ++at_;
    value = accept("(") ? call(token) : variable(token);
  } else {
    unexpected("a number, a name or '('");
  }
  value.offset = token.offset;
  return unless_skipped(value);
}

Value Parser::literal(const Token& token) const {
  try {
    if (token.text.size() > 400) {
      throw InputError("the number is longer than 400 characters, the limit.");
    }
    const numeric number = exact(token.text);
    Value value{number};
    value.bits = number.numer().int_length() + number.denom().int_length();
    return value;
  } catch (const InputError& error) {
    fail(token.offset, error.what());
  }
}

} // namespace grammar

ex parse_formula(const Formula& formula, const std::vector<std::string>& vectors,
                 const KernelFile& kernel, Home home) {
  grammar::Context context{{kernel, vectors}};
  grammar::Parser parser(formula, home, context);
  const grammar::Value value = parser.whole();
  parser.require_number(value, "the whole expression");
  if (value.expression.has(GiNaC::I)) {
    fail_at(formula, 0, "the expression is not real.");
  }
  return value.expression;
}

void check_definitions(const KernelFile& kernel) {
  for (const Home home : {Home::kernel, Home::problem}) {
    std::vector<std::string> vectors = impact_vectors(limits::reggeons);
    if (home == Home::kernel) {
      vectors.insert(vectors.end(), {"a", "b", "k", "p"});
    }
    grammar::Context context{{kernel, vectors}};
    for (const auto& [name, formula] :
         home == Home::kernel ? kernel.definitions : kernel.impact_definitions) {
      const Function* const function = find_function(lower_case(name));
      if (!formula.arguments.empty() && function != nullptr && function->reserved) {
        fail_at(formula, 0, fmt::format("'{}' is a function already. Choose another name.", name));
      }
      std::vector<grammar::Value> arguments;
      arguments.reserve(formula.arguments.size());
      for (const std::string& argument : formula.arguments) {
        arguments.push_back({GiNaC::realsymbol(argument), grammar::Type::either});
      }
      if (!context.known.contains(&formula)) {
        context.being_defined = {&formula};
        context.calls = 0;
        const grammar::Value value = grammar::Parser(formula, home, context, arguments).whole();
        context.known[&formula] = value;
      }
    }
  }
}

} // namespace reggeon
