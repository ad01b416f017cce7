// Everything that a run has summed so far: what a checkpoint holds.
#pragma once

#include "runtime/orders/sampler.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace reggeon {

/// Independent scrambles of each order. The spread of their means gives the error.
inline constexpr std::size_t replicas = 32;

/// Points in each replica when an order is first computed. It grows by doubling.
inline constexpr std::uint64_t first_points = 512;

struct OrderTally {
  std::size_t rungs = 0;
  /// In each replica: done, and planned.
  std::uint64_t points = 0;
  std::uint64_t goal = first_points;
  /// By replica, then by rapidity.
  std::vector<Sums> sums;
  /// By rapidity, the error before the last doubling; empty if there was none.
  std::vector<double> earlier_errors;

  [[nodiscard]] std::size_t rapidity_count() const { return sums.size() / replicas; }
  [[nodiscard]] Order estimate(std::size_t rapidity) const;
  /// What the rounding of the sums can add to the value.
  [[nodiscard]] double rounding(std::size_t rapidity) const;
  /// The mean over all points of each sum, and what the largest single point adds to the value.
  [[nodiscard]] Sums mean(std::size_t rapidity) const;
};

/// Consecutive orders, from the first that is not zero by its shape.
using Tally = std::vector<OrderTally>;

/// A fixed model of the time per point, in units of one rung. A measured time would make the digits
/// depend on the machine's load.
constexpr double point_cost(std::size_t rungs) {
  return static_cast<double>(rungs) + 2;
}

/// In those units, for all points done.
double work_done(const Tally& tally);

} // namespace reggeon
