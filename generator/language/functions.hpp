// The functions of the language. Each is one row of one table, from which every stage reads.
#pragma once

#include "generator/ir/program.hpp"

#include <ginac/ginac.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

namespace reggeon {

class Expander;
class Lowering;
class Scaling;
struct Scaled;
struct Series;
struct Term;

/// The arguments of one call, as CLN's numbers; a vector is x + iy. Each is worked out when it is
/// asked for.
struct Arguments {
  std::function<GiNaC::numeric(std::size_t index)> value;
  /// For an integral: the last argument, at this value of the first.
  std::function<GiNaC::numeric(const GiNaC::numeric&)> integrand = {};

  GiNaC::numeric operator[](std::size_t index) const { return value(index); }
};

/// How a call is typed.
enum class Signature : std::uint8_t {
  numbers,     ///< f(x, ...)
  vectors,     ///< f(u, ...)
  nonnegative, ///< f(x), which is not real for x < 0
  power,       ///< f(x, y), under the limits on x^y
  components,  ///< the vector (x, y)
  choice,      ///< f(x < y, a, b), with the four arguments x, y, a and b
  integral     ///< f(variable, low, high, integrand)
};

/// How the dimension of a value follows from those of the arguments.
enum class Dimension : std::uint8_t {
  pure,      ///< they are pure numbers, and so is the value
  alike,     ///< they share one dimension, which the value has too
  ratio,     ///< they share one dimension, and the value is a pure number
  quadratic, ///< that of the first times that of the last
  exponential,
  logarithm,
  power,
  choice,
  integral
};

/// Whether the value can leave the range of a double, at an argument that does not.
enum class Range : std::uint8_t {
  moderate,
  inherited, ///< only if an argument does
  falling,   ///< it can underflow
  exponential
};

/// How tightly a piece of text holds together.
enum class Grip : std::uint8_t { sum, product, power, atom };

/// A call in one syntax. `@0` is the first argument, and `@0x` its first component. A `!` behind
/// either puts brackets around all but an atom, and a `~` around a sum. `@@` is the list of
/// arguments in brackets, and `@(` puts brackets around the rest.
struct Pattern {
  std::string_view pattern;
  Grip grip = Grip::atom;
};

struct Function {
  std::string_view name;
  std::string_view alias{};
  /// Whether a user's name cannot hide it. So it is for the functions of release 1.0.0.
  bool reserved = false;
  std::size_t arity = 1;
  Signature signature = Signature::numbers;
  /// To GiNaC::Digits digits.
  GiNaC::numeric (*value)(const Arguments&);
  /// Whether GiNaC puts the value in place of a call on exact numbers.
  bool folds = false;
  /// For a function that GiNaC has itself, or that is written through another.
  GiNaC::ex (*rewrite)(const GiNaC::exvector&) = nullptr;
  /// This and `expand` are null if no call is left after `rewrite`, or if the value is a vector.
  Slot (*lower)(Lowering&, const Term&);
  Range range = Range::moderate;
  /// For any range but `moderate`.
  Scaled (*scale)(Scaling&, const Term&) = nullptr;
  Series (*expand)(Expander&, const Term&);
  Dimension dimension = Dimension::pure;
  /// Whether it has branches, so that one point does not speak for all.
  bool piecewise = false;
  /// In the order of Syntax: text, LaTeX, ginsh, Mathematica, SymPy.
  std::array<Pattern, 5> notation;
};

std::span<const Function> functions();

/// By its name or alias, in lower case; null if there is none.
const Function* find_function(std::string_view name);
/// For a name that the table is known to have.
const Function& function_named(std::string_view name);

} // namespace reggeon
