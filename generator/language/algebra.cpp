#include "generator/language/algebra.hpp"

#include "generator/language/term.hpp"

#include <map>

namespace reggeon {
namespace {

using GiNaC::ex;
using GiNaC::ex_to;
using GiNaC::function;
using GiNaC::function_options;
using GiNaC::is_a;
using GiNaC::numeric;

template <class Symbol> ex named(const std::string& name) {
  static std::map<std::string, ex> symbols;
  return symbols.try_emplace(name, Symbol(name)).first->second;
}

/// The serial numbers under which GiNaC knows our functions.
struct Serials {
  unsigned sq, dot, cross, angle, absolute, minimum, maximum, raise;
};
const Serials& serials();

bool numbers(const ex& first, const ex& second) {
  return is_a<numeric>(first) && is_a<numeric>(second);
}

/// u* v holds the dot product in its real part and the cross product in its imaginary part.
numeric hermitian(const ex& u, const ex& v) {
  return ex_to<numeric>(u.conjugate()) * ex_to<numeric>(v);
}

ex eval_sq(const ex& v) {
  if (is_a<numeric>(v)) {
    return hermitian(v, v).real();
  }
  return function(serials().sq, leads_with_minus(canonical(v)) ? -v : v).hold();
}

ex eval_dot(const ex& u, const ex& v) {
  if (numbers(u, v)) {
    return hermitian(u, v).real();
  }
  if (u.is_zero() || v.is_zero()) {
    return 0;
  }
  return u.is_equal(v) ? sq(u) : ex(function(serials().dot, u, v).hold());
}

ex eval_cross(const ex& u, const ex& v) {
  if (numbers(u, v)) {
    return hermitian(u, v).imag();
  }
  return u.is_zero() || v.is_zero() || u.is_equal(v) ? ex(0)
                                                     : ex(function(serials().cross, u, v).hold());
}

ex eval_angle(const ex& v) {
  return is_a<numeric>(v) ? ex(GiNaC::atan2(v.imag_part(), v.real_part()))
                          : ex(function(serials().angle, v).hold());
}

ex eval_absolute(const ex& x) {
  return is_a<numeric>(x) ? ex(GiNaC::abs(ex_to<numeric>(x)))
                          : ex(function(serials().absolute, x).hold());
}

bool reals(const ex& x, const ex& y) {
  return numbers(x, y) && x.info(GiNaC::info_flags::real) && y.info(GiNaC::info_flags::real);
}

ex eval_minimum(const ex& x, const ex& y) {
  return reals(x, y) ? ex(std::min(ex_to<numeric>(x), ex_to<numeric>(y)))
                     : ex(function(serials().minimum, x, y).hold());
}

ex eval_maximum(const ex& x, const ex& y) {
  return reals(x, y) ? ex(std::max(ex_to<numeric>(x), ex_to<numeric>(y)))
                     : ex(function(serials().maximum, x, y).hold());
}

ex eval_raise(const ex& base, const ex& exponent) {
  const bool integer = is_a<numeric>(exponent) && ex_to<numeric>(exponent).is_integer();
  const bool inexact = numbers(base, exponent) && !(ex_to<numeric>(base).is_crational() &&
                                                    ex_to<numeric>(exponent).is_crational());
  return integer || inexact ? GiNaC::pow(base, exponent)
                            : ex(function(serials().raise, base, exponent).hold());
}

unsigned declare(const std::string& name, GiNaC::eval_funcp_1 eval) {
  return function::register_new(function_options(name, 1).eval_func(eval).evalf_func(eval));
}

unsigned declare(const std::string& name, GiNaC::eval_funcp_2 eval) {
  return function::register_new(function_options(name, 2).eval_func(eval).evalf_func(eval));
}

const Serials& serials() {
  static const Serials known{declare("sq", eval_sq),
                             declare("dot", eval_dot),
                             declare("cross", eval_cross),
                             declare("angle", eval_angle),
                             declare("absolute", eval_absolute),
                             declare("min", eval_minimum),
                             declare("max", eval_maximum),
                             declare("raise", eval_raise)};
  return known;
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

ex parameter_symbol(const std::string& name) {
  return scalar_symbol(parameter_mark + name);
}

ex sq(const ex& vector) {
  return function(serials().sq, vector);
}

ex dot(const ex& first, const ex& second) {
  return function(serials().dot, first, second);
}

ex cross(const ex& first, const ex& second) {
  return function(serials().cross, first, second);
}

ex angle(const ex& vector) {
  return function(serials().angle, vector);
}

ex absolute(const ex& value) {
  return function(serials().absolute, value);
}

ex minimum(const ex& first, const ex& second) {
  return function(serials().minimum, first, second);
}

ex maximum(const ex& first, const ex& second) {
  return function(serials().maximum, first, second);
}

ex raise(const ex& base, const ex& exponent) {
  return function(serials().raise, base, exponent);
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
