#include "generator/language/algebra.hpp"

#include "generator/language/functions.hpp"
#include "generator/language/term.hpp"

#include <reggeon/abi.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

namespace reggeon {
namespace {

using GiNaC::ex;
using GiNaC::ex_to;
using GiNaC::exvector;
using GiNaC::function;
using GiNaC::function_options;
using GiNaC::is_a;
using GiNaC::numeric;

template <class Symbol> ex named(const std::string& name) {
  static std::map<std::string, ex> symbols;
  return symbols.try_emplace(name, Symbol(name)).first->second;
}

/// GiNaC knows the rows of the table under this serial number and those that follow it.
unsigned first_serial();

unsigned serial_of(const Function& row) {
  return first_serial() + static_cast<unsigned>(&row - functions().data());
}

bool is_number(const ex& x) {
  return is_a<numeric>(x);
}

bool is_inexact(const ex& x) {
  return is_number(x) && !ex_to<numeric>(x).is_crational();
}

/// The few rules by which equal products of vectors become the same expression.
std::optional<ex> simplified_product(const Function& row, const ex& u, const ex& v) {
  static const Function& square = function_named("sq");
  static const Function& dot = function_named("dot");
  if (&row == &square) {
    return leads_with_minus(canonical(u)) ? std::optional<ex>(function(serial_of(row), -u).hold())
                                          : std::nullopt;
  }
  if (u.is_zero() || v.is_zero()) {
    return 0;
  }
  return u.is_equal(v) ? std::optional(&row == &dot ? sq(u) : 0) : std::nullopt;
}

/// Thrown where the value of a call needs an argument that is no number.
struct StillSymbolic {};

/// For a function that does not need all of its arguments, or binds a variable in one.
std::optional<ex> lazy_value(const Function& row, const exvector& x) {
  const auto number = [](const ex& expression) {
    const ex value = expression.evalf();
    return is_number(value) ? ex_to<numeric>(value) : throw StillSymbolic();
  };
  try {
    return row.value({[&](std::size_t index) { return number(x[index]); },
                      [&](const numeric& at) { return number(x.back().subs(x.front() == at)); }});
  } catch (const StillSymbolic&) {
    return std::nullopt;
  }
}

ex call(exvector x, bool numerically) {
  const unsigned serial = function::current_serial;
  const Function& row = functions()[serial - first_serial()];
  if (row.signature == Signature::choice || row.signature == Signature::integral) {
    const std::optional<ex> value = numerically ? lazy_value(row, x) : std::nullopt;
    return value ? *value : function(serial, x).hold();
  }
  for (ex& argument : x) {
    argument = numerically ? argument.evalf() : argument;
  }
  if (row.signature == Signature::components && x[0].is_zero() && x[1].is_zero()) {
    return 0;
  }
  if (row.signature == Signature::power && is_number(x[1]) && ex_to<numeric>(x[1]).is_integer()) {
    return GiNaC::pow(x[0], x[1]);
  }
  const auto fits = [&](const ex& argument) {
    return is_number(argument) &&
           (row.signature == Signature::vectors || row.signature == Signature::power ||
            ex_to<numeric>(argument).is_real());
  };
  if (std::ranges::all_of(x, fits) &&
      (numerically || row.folds || std::ranges::any_of(x, is_inexact))) {
    return row.value({[&](std::size_t index) { return ex_to<numeric>(x[index]); }});
  }
  const auto simpler = row.dimension == Dimension::quadratic
                           ? simplified_product(row, x.front(), x.back())
                           : std::nullopt;
  return simpler ? *simpler : function(serial, x).hold();
}

unsigned first_serial() {
  static const unsigned first = [] {
    std::vector<unsigned> serials;
    for (const Function& row : functions()) {
      const GiNaC::eval_funcp_exvector exactly = [](const exvector& x) { return call(x, false); };
      const GiNaC::evalf_funcp_exvector rounded = [](const exvector& x) { return call(x, true); };
      serials.push_back(function::register_new(
          function_options("reggeon_" + std::string(row.name), static_cast<unsigned>(row.arity))
              .eval_func(exactly)
              .evalf_func(rounded)
              .do_not_evalf_params()));
    }
    return serials.front();
  }();
  return first;
}

} // namespace

std::unique_lock<std::recursive_mutex> lock_algebra() {
  static std::recursive_mutex mutex;
  return std::unique_lock(mutex);
}

ex vector_symbol(const std::string& name) {
  return named<GiNaC::symbol>(name);
}

ex scalar_symbol(const std::string& name) {
  return named<GiNaC::realsymbol>(name);
}

ex numbered_vector(char letter, std::size_t index) {
  return vector_symbol(letter + std::to_string(index + 1));
}

ex parameter_symbol(const std::string& name, Home home) {
  return scalar_symbol(std::string(home == Home::kernel ? 1 : 2, parameter_mark) + name);
}

ex integration_variable(std::size_t level) {
  return scalar_symbol(variable_mark + std::to_string(level));
}

ConstantPlaces constant_places(const KernelFile& kernel) {
  ConstantPlaces places{
      {{"alpha_bar", abi::constant::alpha_bar}, {"lambda", abi::constant::lambda}}};
  std::size_t index = abi::constant::parameters;
  for (const auto& parameter : kernel.parameters) {
    places.scalars[canonical(parameter_symbol(parameter.first)).name] = index++;
  }
  places.transfer = std::exchange(index, index + 2);
  for (const auto& parameter : kernel.impact_parameters) {
    places.scalars[canonical(parameter_symbol(parameter.first, Home::problem)).name] = index++;
  }
  return places;
}

ex call_of(const Function& function, const exvector& arguments) {
  return function.rewrite != nullptr ? function.rewrite(arguments)
                                     : GiNaC::function(serial_of(function), arguments);
}

const Function* function_of(const ex& expression) {
  if (!is_a<function>(expression)) {
    return nullptr;
  }
  const auto& called = ex_to<function>(expression);
  const std::size_t index = called.get_serial() - first_serial();
  // GiNaC's own functions have the names that they have in the table.
  return index < functions().size() ? &functions()[index] : &function_named(called.get_name());
}

ex sq(const ex& vector) {
  static const Function& row = function_named("sq");
  return call_of(row, {vector});
}

ex raise(const ex& base, const ex& exponent) {
  static const Function& row = function_named("pow");
  return call_of(row, {base, exponent});
}

GiNaC::exvector addends(const ex& expression) {
  return is_a<GiNaC::add>(expression) ? GiNaC::exvector(expression.begin(), expression.end())
                                      : GiNaC::exvector{expression};
}

GiNaC::exvector factors(const ex& expression) {
  return is_a<GiNaC::mul>(expression) ? GiNaC::exvector(expression.begin(), expression.end())
                                      : GiNaC::exvector{expression};
}

} // namespace reggeon
