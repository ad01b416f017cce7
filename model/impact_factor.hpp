// An impact factor as a method calls it: compiled code, repaired wherever it loses its digits.
#pragma once

#include <reggeon/abi.hpp>
#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <functional>
#include <span>

namespace reggeon {

/// The value at one point, worked out with so many decimal digits; NaN where there is none. If the
/// momenta miss the transfer by rounding, the hardest is corrected. Any thread may call it.
using PreciseFunction = std::function<double(const double* constants, std::span<const Momentum>,
                                             Momentum transfer, int digits)>;

/// Without the generator there is only `function`, and its values stand as they come.
struct ImpactFactor {
  abi::Function function = nullptr;
  /// Writes the value to row 0, and a bound on its rounding error to row 1. Null if nothing in the
  /// formula can cancel.
  abi::Function guarded = nullptr;
  /// Whether values must come from `function` even so, as they must from a user's library.
  bool prefers_function = false;
  /// Writes ln|term| for each term of the formula, a row each. Those stay finite and smooth far
  /// from a narrow peak, and so lead to it.
  abi::Function log_terms = nullptr;
  std::size_t term_count = 0;
  PreciseFunction precise = {};
  std::size_t reggeons = 0;
  Momentum transfer = {};

  /// A value is worked out again if its bound exceeds this part of it.
  static constexpr double tolerance = 1e-6;

  /// As an abi::Function, but right to `tolerance` however the formula cancels or overflows.
  void operator()(const double* constants, const double* in, double* out,
                  std::size_t rungs = 0) const;

  /// For scans over many decades: never slow, and 0 where fewer than two digits are left.
  void rough(const double* constants, const double* in, double* out) const;

  /// The values in double precision, and the bounds on their errors; each is one row.
  void with_bounds(const double* constants, const double* in, double* values, double* bounds) const;
};

} // namespace reggeon
