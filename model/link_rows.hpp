// The rows of the compiled function `link`, with which a walker takes a step on one link.
// docs/generated-code.md says what it computes.
#pragma once

#include <cstddef>

namespace reggeon::link_row {

/// Of the input. A momentum takes two rows.
inline constexpr std::size_t a = 0;
inline constexpr std::size_t b = 2;
inline constexpr std::size_t k = 4;
/// λ, for each point.
inline constexpr std::size_t cut = 6;
/// |k| of the ring that stands for the rungs below the cut, and its worth in units of ln k².
inline constexpr std::size_t ring = 7;
inline constexpr std::size_t ring_worth = 8;
inline constexpr std::size_t inputs = 9;

/// Of the output: rung_scale k² ξ(a, b, k), with no cut applied.
inline constexpr std::size_t rung = 0;
/// Half of ω - ring_worth ∂ω/∂ln λ², summed over a and b. The derivative is taken at the ring.
inline constexpr std::size_t omega = 1;
inline constexpr std::size_t outputs = 2;

} // namespace reggeon::link_row
