#include "runtime/orders/tails.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace reggeon {
namespace {

/// From the largest point of each replica of each order.
double hill_index(std::vector<double>& peaks) {
  const std::size_t count = std::min<std::size_t>(peaks.size() / 2, 64);
  const auto threshold = peaks.begin() + static_cast<std::ptrdiff_t>(count);
  std::partial_sort(peaks.begin(), threshold + 1, peaks.end(), std::greater<>());
  double sum = 0;
  for (auto peak = peaks.begin(); peak != threshold && *peak > 0; ++peak) {
    sum += std::min(std::log(*peak / *threshold), 100.0);
  }
  return sum / static_cast<double>(count);
}

/// Rises from 0 to 1. A sharp border would let a run stop on whichever side luck put it.
double ramp(double x, double from, double to) {
  return std::clamp((x - from) / (to - from), 0.0, 1.0);
}

} // namespace

WeightTail weight_tail(const Tally& tally, std::size_t rapidity, double error) {
  WeightTail tail;
  std::vector<double> peaks;
  double absolute = 0;
  bool outlier = false;
  for (const OrderTally& order : tally) {
    if (order.points == 0) {
      continue;
    }
    const auto points = static_cast<double>(order.points * replicas);
    for (std::size_t replica = 0; replica < replicas; ++replica) {
      peaks.push_back(order.sums[replica * order.rapidity_count() + rapidity].peak / points);
    }
    const Sums mean = order.mean(rapidity);
    absolute += mean.absolute;
    tail.peaks += mean.peak;
    if (mean.peak > tail.largest) {
      tail.largest = mean.peak;
      tail.rungs = order.rungs;
    }
    // At low orders Sobol's error is below any single point's share, and rightly so.
    outlier = outlier || (mean.peak * points > 1000 * mean.absolute && mean.peak > 0.75 * error);
  }
  if (absolute > 0) {
    tail.index = hill_index(peaks);
    // The factor covers what the pomeron's orders miss at ᾱY = 4 and 6, where the sum is known.
    tail.missing =
        6 * tail.peaks * ramp(tail.index, 0.55, 0.7) * ramp(error / absolute, 0.02, 0.06);
    tail.missing = std::max(tail.missing, outlier ? tail.largest : 0);
  }
  return tail;
}

double stopping_bias(const WeightTail& tail) {
  return 1.2 * tail.peaks * std::clamp(tail.index - 0.45, 0.0, 0.5);
}

} // namespace reggeon
