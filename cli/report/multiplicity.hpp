// The shape of a sum as a distribution over the number of rungs. The orders are independent, and
// their errors are propagated linearly. Each function needs at least one order.
#pragma once

#include <reggeon/reggeon.hpp>

#include <cstddef>

namespace reggeon::cli {

/// The order with the largest value.
const Order& highest_order(const Estimate& sum);

/// The top of the parabola through the highest order and its neighbours. The orders before the
/// first count as zero.
Measurement peak_position(const Estimate& sum);

Measurement mean_rungs(const Estimate& sum);
/// The standard deviation of the number of rungs.
Measurement width(const Estimate& sum);

/// The part of the sum that the orders above `rungs` hold, the estimated tail included.
Measurement share_beyond(const Estimate& sum, std::size_t rungs);

/// The number of rungs beyond which only `share` of the sum is left, interpolated between orders.
Measurement rungs_needed(const Estimate& sum, double share);

} // namespace reggeon::cli
