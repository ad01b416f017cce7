// Watches the largest weights. Replicas can agree because all of them have missed the same rare
// points, and the largest weights that they did meet tell how much that may be.
#pragma once

#include "runtime/orders/tally.hpp"

#include <cstddef>

namespace reggeon {

struct WeightTail {
  /// Hill's estimate of ξ, where a weight exceeds w with a chance that falls as w^(-1/ξ). From ½ on
  /// the variance is infinite, and from 1 on the mean.
  double index = 0;
  /// What the largest point adds to the value, and its number of rungs.
  double largest = 0;
  std::size_t rungs = 0;
  /// The same for the largest point of each order, added up.
  double peaks = 0;
  /// What the points not yet met may add. It is 0 unless a few points carry the sum or its error.
  double missing = 0;
};

/// At one rapidity, where the statistical error is `error`.
WeightTail weight_tail(const Tally& tally, std::size_t rapidity, double error);

/// A run ends when its error is small, and so mostly before it meets the rarest weights. Where
/// those have one sign, as those of soft reggeons in a row do, the value is off by about this much.
double stopping_bias(const WeightTail& tail);

} // namespace reggeon
