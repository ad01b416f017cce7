#include "generator/language/algebra.hpp"
#include "generator/language/grammar.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace reggeon::grammar {
namespace {

using GiNaC::ex;
using GiNaC::exvector;
using GiNaC::numeric;
using Kind = Meaning::Kind;

/// A definition of the kernel's uses a vector that the formula at hand does not have.
class MissingVector : public InputError {
public:
  MissingVector(const InputError& error, std::string vector)
      : InputError(error), name(std::move(vector)) {}
  std::string name;
};

std::string arguments_in_words(std::size_t count) {
  if (count > 2) {
    return fmt::format("{} arguments", count);
  }
  return count == 1 ? "one argument" : "two arguments";
}

/// An integral's variable is named by its level, so that no two that are nested share a name.
std::size_t levels_in(const ex& expression) {
  std::size_t levels = 0;
  for (const ex& operand : expression) {
    levels = std::max(levels, levels_in(operand));
  }
  const Function* const function = function_of(expression);
  return levels + (function != nullptr && function->signature == Signature::integral ? 1 : 0);
}

} // namespace

void Parser::unknown_name(const Token& token) const {
  std::vector<std::string> names = local_names_;
  std::vector<std::string> shown = names;
  for (const Meaning& meaning : context_.scope.all(home_)) {
    names.push_back(meaning.name);
    // Most of a kernel's definitions are of no use to an impact factor.
    if (shown.size() < 20 && (meaning.kind != Kind::definition || meaning.home == home_)) {
      shown.push_back(meaning.name);
    }
  }
  std::string advice = token.text.size() > 2 ? suggestion(token.text, names) : "";
  if (token.text == "t" && home_ == Home::problem) {
    advice = " The momentum transfer t is -sq(q).";
  } else if (token.text == transfer_name) {
    advice = " Only an impact factor knows the total momentum q.";
  }
  fail(token.offset, fmt::format("unknown name {}. Known here: {}.{}", quote(token.text),
                                 fmt::join(shown, ", "), advice));
}

Meaning Parser::resolve(const Token& token) const {
  const std::vector<Meaning> found = context_.scope.look_up(token.text, home_, local_names_);
  if (found.size() > 1) {
    std::vector<std::string> names(found.size());
    std::ranges::transform(found, names.begin(), &Meaning::name);
    fail(token.offset,
         fmt::format("{} could be any of {}.", quote(token.text), fmt::join(names, ", ")));
  }
  if (found.empty()) {
    try {
      unknown_name(token);
    } catch (const InputError& error) {
      if (home_ == Home::kernel &&
          std::string_view("a b k p").find(token.text) != std::string::npos) {
        throw MissingVector(error, token.text);
      }
      throw;
    }
  }
  return found.front();
}

Value Parser::variable(const Token& token) {
  const Meaning meaning = resolve(token);
  switch (meaning.kind) {
  case Kind::local: {
    const auto innermost = std::find(local_names_.rbegin(), local_names_.rend(), meaning.name);
    return locals_[static_cast<std::size_t>(local_names_.rend() - innermost) - 1];
  }
  case Kind::vector: return {vector_symbol(meaning.name), Type::vector};
  case Kind::constant: return {meaning.name == "pi" ? GiNaC::Pi : scalar_symbol(meaning.name)};
  case Kind::parameter: return {parameter_symbol(meaning.name, meaning.home)};
  case Kind::definition: break;
  }
  if (const std::vector<std::string>& arguments = meaning.formula->arguments; !arguments.empty()) {
    fail(token.offset, fmt::format("{} needs its arguments, as in {}({}).", quote(meaning.name),
                                   meaning.name, fmt::join(arguments, ", ")));
  }
  if (!context_.known.contains(meaning.formula)) {
    const Value value = written_out(token, meaning, {});
    context_.known[meaning.formula] = value;
  }
  return context_.known.at(meaning.formula);
}

Value Parser::written_out(const Token& token, const Meaning& meaning,
                          const std::vector<Value>& arguments) {
  if (!context_.being_defined.insert(meaning.formula).second) {
    fail(token.offset, fmt::format("the definition of {} refers to itself. Recursion is not "
                                   "possible: definitions are written out.",
                                   quote(meaning.name)));
  }
  // A call can cost time and leave nothing, if the definition ignores an argument.
  if (!arguments.empty() && ++context_.calls > limits::expression_size) {
    fail(token.offset, fmt::format("written out, the expression has more than {} calls, the limit.",
                                   limits::expression_size));
  }
  try {
    Parser parser(*meaning.formula, meaning.home, context_, arguments);
    parser.skipping_ = skipping_ && !arguments.empty();
    Value value = parser.whole();
    context_.being_defined.erase(meaning.formula);
    return value;
  } catch (const MissingVector& missing) {
    if (home_ == Home::kernel) {
      throw;
    }
    if (meaning.name != token.text) {
      unknown_name(token);
    }
    fail(token.offset, fmt::format("the kernel's {} needs the vector {}, which an impact factor "
                                   "does not have.",
                                   quote(meaning.name), quote(missing.name)));
  }
}

std::vector<Value> Parser::argument_list(const Token& token, std::size_t count) {
  std::vector<Value> arguments;
  Value all;
  do {
    grow(all, arguments.emplace_back(sum()));
  } while (accept(","));
  expect(")");
  if (arguments.size() != count) {
    fail(token.offset, fmt::format("{} takes {}, not {}.", token.text, arguments_in_words(count),
                                   arguments.size()));
  }
  return arguments;
}

Value Parser::call(const Token& token) {
  const Function* const function = find_function(lower_case(token.text));
  if ((function == nullptr || !function->reserved) &&
      !context_.scope.look_up(token.text, home_).empty()) {
    const Meaning meaning = resolve(token);
    if (meaning.formula == nullptr || meaning.formula->arguments.empty()) {
      fail(token.offset,
           fmt::format("{} takes no arguments{}. For a product, write the *.", quote(meaning.name),
                       function == nullptr ? "" : ", and it hides the function of that name"));
    }
    return written_out(token, meaning, argument_list(token, meaning.formula->arguments.size()));
  }
  if (function == nullptr) {
    std::vector<std::string> names;
    for (const Function& row : functions()) {
      names.emplace_back(row.name);
    }
    for (const Meaning& meaning : context_.scope.all(home_)) {
      if (meaning.formula != nullptr && !meaning.formula->arguments.empty() && names.size() < 60) {
        names.push_back(meaning.name);
      }
    }
    std::ranges::sort(names);
    fail(token.offset, fmt::format("unknown function {}; there are {}.{}", quote(token.text),
                                   fmt::join(names, ", "), suggestion(token.text, names)));
  }
  if (function->signature == Signature::choice) {
    return choice(*function);
  }
  return function->signature == Signature::integral ? integral(token, *function)
                                                    : plain_call(token, *function);
}

Value Parser::plain_call(const Token& token, const Function& function) {
  const std::vector<Value> values = argument_list(token, function.arity);
  Value result{0, function.signature == Signature::components ? Type::vector : Type::number};
  exvector arguments;
  for (const Value& argument : values) {
    if (function.signature != Signature::vectors) {
      require_number(argument, fmt::format("the argument of {}", function.name));
    } else if (argument.type == Type::number) {
      const std::vector<Meaning> q = context_.scope.look_up(transfer_name, home_);
      const bool hidden = !q.empty() && q[0].kind == Kind::parameter &&
                          argument.expression.has(parameter_symbol(q[0].name, q[0].home));
      fail(argument.offset,
           fmt::format("this is a number, but {} needs a vector.{}", function.name,
                       hidden ? fmt::format(" The parameter {} hides the total momentum q.",
                                            quote(q[0].name))
                              : ""));
    }
    grow(result, argument);
    arguments.push_back(argument.expression);
  }
  if (function.signature == Signature::power) {
    return raised(values[0], values[1]);
  }
  if (function.signature == Signature::nonnegative &&
      arguments[0].info(GiNaC::info_flags::negative)) {
    fail(token.offset, fmt::format("the {} of a negative number is not real.", function.name));
  }
  result.expression = call_of(function, arguments);
  return result;
}

/// Every comparison becomes <, with the sides or the branches exchanged.
Value Parser::choice(const Function& function) {
  Value left = sum();
  const std::string sign = peek().text;
  if (!accept("<") && !accept(">") && !accept("<=") && !accept(">=")) {
    unexpected("one of <, >, <= and >=, as in if(x < y, a, b)");
  }
  Value right = sum();
  require_number(left, "what is compared");
  require_number(right, "what is compared");
  if (sign == ">" || sign == "<=") {
    std::swap(left, right);
  }
  const bool strict = sign.size() == 1;
  const ex gap = right.expression - left.expression;
  const bool decided = GiNaC::is_a<numeric>(gap) && gap.info(GiNaC::info_flags::real);
  const bool holds = gap.info(GiNaC::info_flags::positive) == strict;
  const auto branch = [&](bool taken) {
    expect(",");
    const bool before = std::exchange(skipping_, skipping_ || (decided && !taken));
    Value value = sum();
    skipping_ = before;
    return value;
  };
  const Value yes = branch(holds);
  const Value no = branch(!holds);
  expect(")");
  if (yes.type != no.type && yes.type != Type::either && no.type != Type::either) {
    fail(no.offset, "one branch of if is a vector, and the other a number.");
  }

  Value result{0, yes.type == Type::either ? no.type : yes.type};
  for (const Value& part : {left, right, yes, no}) {
    grow(result, part);
  }
  const auto chosen = [&](const ex& first, const ex& second) {
    return call_of(function, {left.expression, right.expression, strict ? first : second,
                              strict ? second : first});
  };
  if (decided) {
    result.expression = (holds ? yes : no).expression;
  } else if (result.type == Type::vector) {
    // Component by component.
    grow(result, Value(result));
    const Function& vec = function_named("vec");
    const auto along = [&](int x, int y) {
      const auto part = [&](const Value& v) {
        return call_of(function_named("dot"), {v.expression, call_of(vec, {x, y})});
      };
      return chosen(part(yes), part(no));
    };
    result.expression = call_of(vec, {along(1, 0), along(0, 1)});
  } else {
    result.expression = chosen(yes.expression, no.expression);
  }
  return result;
}

Value Parser::integral(const Token& token, const Function& function) {
  if (peek().kind != Token::Kind::name) {
    unexpected("the name of a variable, as in integral(x, 0, 1, x^2)");
  }
  const std::string name = tokens_[at_++].text;
  Value result;
  exvector ends;
  for (int end = 0; end < 2; ++end) {
    expect(",");
    const Value limit = sum();
    require_number(limit, "a limit of an integral");
    grow(result, limit);
    ends.push_back(limit.expression);
  }
  expect(",");
  const GiNaC::realsymbol unnamed(name);
  local_names_.push_back(name);
  locals_.push_back({unnamed});
  const Value integrand = sum();
  local_names_.pop_back();
  locals_.pop_back();
  expect(")");
  require_number(integrand, "an integrand");
  grow(result, integrand);
  result.integrals = std::max(result.integrals, integrand.integrals + 1);
  if (result.integrals > limits::nested_integrals) {
    fail(token.offset, fmt::format("integrals are nested more than {} deep, the limit.",
                                   limits::nested_integrals));
  }
  const ex variable =
      integration_variable(1 + levels_in(GiNaC::lst{ends[0], ends[1], integrand.expression}));
  result.expression = call_of(
      function, {variable, ends[0], ends[1], integrand.expression.subs(unnamed == variable)});
  return result;
}

} // namespace reggeon::grammar
