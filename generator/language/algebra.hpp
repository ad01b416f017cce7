// The symbols and functions that expressions are made of, on top of GiNaC.
//
// A two-dimensional vector is one symbol. To evaluate an expression, substitute x + I*y for it.
#pragma once

#include "model/scope.hpp"

#include <ginac/ginac.h>

#include <cstddef>
#include <map>
#include <mutex>
#include <string>

namespace reggeon {

struct Function;

/// GiNaC and CLN are not thread-safe. Whoever enters the generator from outside holds this for as
/// long as any expression or Term lives.
[[nodiscard]] std::unique_lock<std::recursive_mutex> lock_algebra();

/// The same name always gives the same symbol.
GiNaC::ex vector_symbol(const std::string& name);
GiNaC::ex scalar_symbol(const std::string& name);

/// `p1`, `k3`, ...; the index counts from 0.
GiNaC::ex numbered_vector(char letter, std::size_t index);

/// A kernel's parameter is the scalar whose name has this in front, so it meets no name of ours.
inline constexpr char parameter_mark = '$';
/// A problem's own has it twice.
GiNaC::ex parameter_symbol(const std::string& name, Home home = Home::kernel);

/// The variable of an integral that holds `level - 1` others is the scalar `#level`.
inline constexpr char variable_mark = '#';
GiNaC::ex integration_variable(std::size_t level);

/// Where in the array of constants each scalar stands, by the name of its symbol, and where the two
/// components of the transfer do.
struct ConstantPlaces {
  std::map<std::string, std::size_t> scalars;
  std::size_t transfer = 0;
};
ConstantPlaces constant_places(const KernelFile& kernel);

/// A call of a function of the language. Most are opaque to GiNaC, whose own would rewrite them
/// with complex conjugates, or differently from one process to the next.
GiNaC::ex call_of(const Function& function, const GiNaC::exvector& arguments);
/// The function that the expression is a call of; otherwise null.
const Function* function_of(const GiNaC::ex& expression);

/// sq(-v) and sq(v) are the same expression.
GiNaC::ex sq(const GiNaC::ex& vector);
/// An ordinary power if the exponent is an integer, and else a call of `pow`.
GiNaC::ex raise(const GiNaC::ex& base, const GiNaC::ex& exponent);

/// The terms of a sum or the factors of a product; anything else is its own only one.
GiNaC::exvector addends(const GiNaC::ex& expression);
GiNaC::exvector factors(const GiNaC::ex& expression);

} // namespace reggeon
