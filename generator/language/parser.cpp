#include "generator/language/parser.hpp"

#include "generator/language/algebra.hpp"
#include "generator/language/functions.hpp"
#include "generator/language/lexer.hpp"
#include "support/limits.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace reggeon {
namespace {

using GiNaC::ex;
using GiNaC::exvector;
using GiNaC::numeric;

/// An expression, with bounds on what it would cost to write out.
struct Value {
  ex expression;
  bool vector = false;
  std::size_t offset = 0;
  std::size_t size = 1;
  double degree = 1;
  double bits = 0;
};

std::vector<std::string> all_vectors() {
  std::vector<std::string> names = reggeon_names(limits::reggeons);
  names.insert(names.end(), {"a", "b", "k", "p"});
  return names;
}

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

/// What the parsers of a formula and of the definitions it uses have in common.
struct Scope {
  Scope(const KernelFile& file, const std::vector<std::string>& vectors) : kernel(file) {
    values = {{"pi", {GiNaC::Pi}},
              {"alpha_bar", {scalar_symbol("alpha_bar")}},
              {"lambda", {scalar_symbol("lambda")}}};
    for (const std::string& name : vectors) {
      values[name] = {vector_symbol(name), true};
    }
    for (const auto& parameter : kernel.parameters) {
      values[parameter.first] = {parameter_symbol(parameter.first)};
    }
    for (const auto& value : values) {
      names.push_back(value.first);
    }
    for (const auto& definition : kernel.definitions) {
      names.push_back(definition.first);
    }
  }

  const KernelFile& kernel;
  std::vector<std::string> names;
  std::map<std::string, Value> values;
  std::set<std::string> being_defined;
  std::size_t depth = 0;
};

class Parser {
public:
  Parser(const Formula& formula, Scope& scope)
      : formula_(formula), scope_(scope), tokens_(tokenize(formula)) {}

  Value whole() {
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

  void require_number(const Value& value, std::string_view role) const {
    if (value.vector) {
      fail(value.offset, fmt::format("this is a vector, but {} must be a number. sq, dot, cross "
                                     "and angle turn vectors into numbers.",
                                     role));
    }
  }

private:
  [[noreturn]] void fail(std::size_t offset, std::string_view message) const {
    fail_at(formula_, offset, message);
  }

  [[noreturn]] void unexpected(std::string_view expected) const {
    const bool in_number = peek().text == "," && at_ > 0 &&
                           tokens_[at_ - 1].kind == Token::Kind::number &&
                           tokens_[at_ + 1].kind == Token::Kind::number;
    fail(peek().offset,
         fmt::format("syntax error: expected {}, but found {}.{}", expected,
                     peek().kind == Token::Kind::end ? "the end" : quote(peek().text),
                     in_number ? " The decimal mark is a point." : ""));
  }

  [[nodiscard]] const Token& peek() const { return tokens_[at_]; }
  [[nodiscard]] std::size_t last_offset() const { return tokens_[at_ == 0 ? 0 : at_ - 1].offset; }

  bool accept(std::string_view sign) {
    const bool found = peek().kind == Token::Kind::sign && peek().text == sign;
    at_ += found ? 1U : 0U;
    return found;
  }

  void expect(std::string_view sign) {
    if (!accept(sign)) {
      unexpected(quote(sign));
    }
  }

  /// Counts `part` into `whole`. Called before the arithmetic, which could take any time.
  void grow(Value& whole, const Value& part) const {
    whole.size += part.size + 1;
    whole.degree = std::max(whole.degree, part.degree);
    // One more, since names can cancel and leave a number: m/m + m/m.
    whole.bits += part.bits + 1;
    if (whole.size > limits::expression_size || whole.bits > limits::number_bits) {
      fail(part.offset, fmt::format("the expression grows beyond the limit of {} operations and {} "
                                    "bits of exact numbers.",
                                    limits::expression_size, limits::number_bits));
    }
  }

  Value sum() {
    Value left = product();
    for (bool plus = false; (plus = accept("+")) || accept("-");) {
      const Value right = product();
      if (left.vector != right.vector) {
        fail(left.vector ? left.offset : right.offset, "a vector cannot be added to a number.");
      }
      grow(left, right);
      left.expression += plus ? right.expression : -right.expression;
    }
    return left;
  }

  Value product() {
    Value left = signed_power();
    for (bool times = false; (times = accept("*")) || accept("/");) {
      const Value right = signed_power();
      if (!times || left.vector) {
        require_number(right, times ? "what multiplies a vector" : "a divisor");
      }
      grow(left, right);
      left.vector = left.vector || right.vector;
      left.expression *= times ? right.expression : 1 / right.expression;
    }
    return left;
  }

  /// Every recursion passes through here.
  Value signed_power() {
    if (scope_.depth++ > limits::nesting) {
      fail(peek().offset, fmt::format("nested more than {} deep, the limit.", limits::nesting));
    }
    const bool minus = accept("-");
    Value value = minus || accept("+") ? signed_power() : power();
    value.expression *= minus ? -1 : 1;
    --scope_.depth;
    return value;
  }

  Value power() {
    Value base = atom();
    if (!accept("^")) {
      return base;
    }
    return raised(base, signed_power());
  }

  [[nodiscard]] Value raised(Value base, const Value& exponent) const {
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
    base.expression = raise(base.expression, exponent.expression);
    return base;
  }

  Value atom() {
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
    return value;
  }

  [[nodiscard]] Value literal(const Token& token) const {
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

  Value call(const Token& token) {
    const std::string name = lower_case(token.text);
    const Function* const function = find_function(name);
    if (function == nullptr) {
      std::vector<std::string> names;
      for (const Function& row : functions()) {
        names.emplace_back(row.name);
      }
      std::ranges::sort(names);
      fail(token.offset, fmt::format("unknown function {}; there are {}.{}", quote(token.text),
                                     fmt::join(names, ", "), suggestion(token.text, names)));
    }
    Value result;
    std::vector<Value> values;
    exvector arguments;
    do {
      const Value& argument = values.emplace_back(sum());
      if (function->signature != Signature::vectors) {
        require_number(argument, "the argument of " + name);
      } else if (!argument.vector) {
        fail(argument.offset, fmt::format("this is a number, but {} needs a vector.", name));
      }
      grow(result, argument);
      arguments.push_back(argument.expression);
    } while (accept(","));
    expect(")");
    if (arguments.size() != function->arity) {
      fail(token.offset,
           fmt::format("{} takes {}, not {}.", name,
                       function->arity == 1 ? "one argument" : "two arguments", arguments.size()));
    }
    if (function->signature == Signature::power) {
      return raised(values[0], values[1]);
    }
    if (function->signature == Signature::nonnegative &&
        arguments[0].info(GiNaC::info_flags::negative)) {
      fail(token.offset, fmt::format("the {} of a negative number is not real.", name));
    }
    result.expression = call_of(*function, arguments);
    return result;
  }

  /// The name as typed, or else the only one that differs from it in letter case alone.
  [[nodiscard]] std::string resolve(const Token& token) const {
    const std::vector<std::string>& names = scope_.names;
    if (scope_.values.contains(token.text) || scope_.kernel.definitions.contains(token.text)) {
      return token.text;
    }
    std::vector<std::string> matches;
    std::copy_if(
        names.begin(), names.end(), std::back_inserter(matches),
        [&](const std::string& name) { return lower_case(name) == lower_case(token.text); });
    if (matches.size() > 1) {
      fail(token.offset,
           fmt::format("{} could be any of {}.", quote(token.text), fmt::join(matches, ", ")));
    }
    if (matches.empty()) {
      const std::size_t shown = std::min<std::size_t>(names.size(), 20);
      fail(token.offset, fmt::format("unknown name {}. Known here: {}.{}", quote(token.text),
                                     fmt::join(names.data(), names.data() + shown, ", "),
                                     token.text.size() > 2 ? suggestion(token.text, names) : ""));
    }
    return matches.front();
  }

  Value variable(const Token& token) {
    const std::string name = resolve(token);
    if (!scope_.values.contains(name)) {
      if (!scope_.being_defined.insert(name).second) {
        fail(token.offset, fmt::format("the definition of {} refers to itself.", quote(name)));
      }
      const Value value = Parser(scope_.kernel.definitions.at(name), scope_).whole();
      scope_.values[name] = value;
    }
    return scope_.values.at(name);
  }

  const Formula& formula_;
  Scope& scope_;
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
};

} // namespace

ex parse_formula(const Formula& formula, const std::vector<std::string>& vectors,
                 const KernelFile& kernel) {
  Scope scope(kernel, vectors);
  Parser parser(formula, scope);
  const Value value = parser.whole();
  parser.require_number(value, "the whole expression");
  if (value.expression.has(GiNaC::I)) {
    fail_at(formula, 0, "the expression is not real.");
  }
  return value.expression;
}

void check_definitions(const KernelFile& kernel) {
  Scope scope(kernel, all_vectors());
  for (const auto& [name, formula] : kernel.definitions) {
    if (scope.being_defined.insert(name).second) {
      const Value value = Parser(formula, scope).whole();
      scope.values[name] = value;
    }
  }
}

std::vector<std::string> reggeon_names(std::size_t reggeons) {
  std::vector<std::string> names;
  names.reserve(reggeons);
  for (std::size_t reggeon = 1; reggeon <= reggeons; ++reggeon) {
    names.push_back(fmt::format("p{}", reggeon));
  }
  return names;
}

} // namespace reggeon
