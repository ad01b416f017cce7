// The vectorised stages of the sampler. Each is compiled for every instruction set, and takes the
// vector width to run at, or finds it in the batch.
#pragma once

#include "runtime/orders/batch.hpp"

#include <cstddef>
#include <cstdint>
#include <span>

namespace reggeon::simd {

/// Draws the free rungs and, for a sum over words, the junction's tree. Sets the Jacobian, except
/// for the rungs' density where there is a soft-reggeon channel.
void draw_rungs(Batch& batch);

/// Orders the rungs by rapidity and writes them to the ladder's input. For a single word the free
/// rungs come out in a random order, at the top.
void sort_rungs(Batch& batch);

/// Amplitudes: draws the top momenta, and includes their propagators in the Jacobian.
void draw_top(Batch& batch);

/// The soft-reggeon channel: gives the aimed rungs their momenta, and includes the density of all
/// ways to arrive at the point in the Jacobian.
void mix_soft_free_end(Batch& batch);
void mix_soft_fixed_end(Batch& batch);

/// Multiplies the Jacobian, the ladder and the impact factors. False if a weight, or its Regge
/// factor, is not finite.
bool combine_weights(Batch& batch);

/// Writes |weight| exp(Y Ω) of each point to the first row, and gives the largest.
double weight_moduli(const Batch& batch, double rapidity, Rows<double>& moduli);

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
void accumulate(const Batch& batch, double step, Rows<double>& sums);

/// A Regge factor beyond exp of this counts as not finite.
inline constexpr double largest_exponent = 700;

} // namespace reggeon::simd
