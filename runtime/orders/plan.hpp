// Decides what a run does next. Every decision follows from the tally alone, never from a clock,
// so that a resumed run ends on the same digits as an unbroken one.
#pragma once

#include "runtime/execution/target.hpp"
#include "runtime/orders/tally.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace reggeon {

/// In the units of `point_cost`.
inline constexpr double second_of_work = 3e8;
inline constexpr double day_of_work = 3e13;

/// Whether the orders left out could still matter next to the errors.
bool needs_more_orders(const std::vector<Estimate>& estimates, const Target& target);

/// Whether the relative error target can be met at one rapidity.
enum class Reach : std::uint8_t {
  within,
  /// F is so small beside the terms that cancel in it that a relative target will take long ...
  near_zero,
  /// ... or for ever.
  hopeless
};

/// `spent` is the work so far.
Reach reach(const Tally& tally, std::size_t rapidity, const Estimate& estimate,
            const Target& target, double spent);

/// Doubles the goals of the orders that remove the most variance for their cost, until the errors
/// should meet `wanted` (by rapidity), or their variances have fallen to a third.
void plan_round(Tally& tally, const std::vector<Estimate>& estimates,
                const std::vector<double>& wanted);

} // namespace reggeon
