// From the compiled functions' outputs to sums at every rapidity.
#pragma once

#include "runtime/orders/batch.hpp"
#include "runtime/orders/integral.hpp"

#include <cstddef>

namespace reggeon::simd {

/// Multiplies the Jacobian, the ladder and the two rows of impact factors, and clears Ω where a
/// point is cut. False if a weight, or its Regge factor, is not finite.
bool combine_weights(const Integral& integral, const Rows<double>& jacobians,
                     const Rows<double>& impacts, Rows<double>& out, Rows<double>& weights);

/// Writes |weight| exp(Y Ω) of each point to the first row, and gives the largest.
double weight_moduli(const Integral& integral, const Batch& batch, double rapidity,
                     Rows<double>& moduli);

/// The rows that `accumulate` keeps for each rapidity, with w = weight exp(Y Ω).
namespace sum {
inline constexpr std::size_t value = 0;
/// w Ω
inline constexpr std::size_t omega = 1;
inline constexpr std::size_t absolute = 2;
/// The largest |w|.
inline constexpr std::size_t peak = 3;
inline constexpr std::size_t count = 4;
} // namespace sum

inline constexpr std::size_t sum_lanes = 8;

/// Adds the batch into the first `sum_lanes` entries of each row. `step` is the spacing of the
/// rapidities if they rise evenly, and otherwise 0.
void accumulate(const Integral& integral, const Batch& batch, double step, Rows<double>& sums);

/// A Regge factor beyond exp of this counts as not finite.
inline constexpr double largest_exponent = 700;

} // namespace reggeon::simd
