#include "runtime/orders/tally.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>

namespace reggeon {
namespace {

using ByReplica = std::array<double, replicas>;

/// The mean and its error. Leaves the deviations, scaled to unit length, in place of the values.
Measurement standardise(ByReplica& values) {
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / replicas;
  // Squares of the smallest orders would underflow.
  double length = 0;
  for (double& value : values) {
    value -= mean;
    length = std::hypot(length, value);
  }
  for (double& value : values) {
    value = length > 0 ? value / length : 0;
  }
  return {mean, length / std::sqrt(double{replicas} * (replicas - 1))};
}

} // namespace

Order OrderTally::estimate(std::size_t rapidity) const {
  ByReplica values{};
  ByReplica derivatives{};
  for (std::size_t replica = 0; replica < replicas; ++replica) {
    const Sums& own = sums[replica * rapidity_count() + rapidity];
    values.at(replica) = own.value / static_cast<double>(points);
    derivatives.at(replica) = own.derivative / static_cast<double>(points);
  }
  Measurement value = standardise(values);
  // The order without rungs is a constant, or so smooth that its error is far below one point's
  // share. All replicas can then miss the small hole that the cutoff makes.
  if (rungs == 0 && value.error > 1e-13 * std::abs(value.value)) {
    value.error = std::hypot(value.error, value.value / static_cast<double>(points * replicas));
  }
  value.error = std::max(value.error, rounding(rapidity));
  const Measurement derivative = standardise(derivatives);
  const double correlation =
      std::inner_product(values.begin(), values.end(), derivatives.begin(), 0.0);
  return {rungs,       value.value,
          value.error, points * replicas,
          derivative,  std::clamp(correlation, -1.0, 1.0)};
}

double OrderTally::rounding(std::size_t rapidity) const {
  // Equal terms are all rounded the same way, for as long as one running sum takes them.
  const auto terms = static_cast<double>(std::min<std::uint64_t>(points, 1U << 18U));
  return std::numeric_limits<double>::epsilon() * terms / 8 * mean(rapidity).absolute;
}

Sums OrderTally::mean(std::size_t rapidity) const {
  Sums total;
  for (std::size_t replica = 0; replica < replicas; ++replica) {
    total.add(sums[replica * rapidity_count() + rapidity]);
  }
  const auto count = static_cast<double>(points * replicas);
  return {total.value / count, total.derivative / count, total.absolute / count,
          total.peak / count};
}

double work_done(const Tally& tally) {
  double work = 0;
  for (const OrderTally& order : tally) {
    work += static_cast<double>(order.points) * replicas * point_cost(order.rungs);
  }
  return work;
}

} // namespace reggeon
