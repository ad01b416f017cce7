// From the orders at one rapidity to their sum, with its error, tail and slope.
#pragma once

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace reggeon {

/// What becomes of the orders beyond those computed.
enum class Beyond : std::uint8_t {
  nothing, ///< a single word has none
  ignored, ///< the user asked for a truncated sum
  counted  ///< their estimate is part of the error
};

/// Which orders are asked for.
struct Extent {
  bool one_word = false;
  std::optional<std::size_t> max_rungs;
};

/// A run that stops short of `max_rungs` has not reached the sum that was asked for.
Beyond beyond(const Extent& extent, const std::vector<Order>& orders);

/// The tail can be estimated from this many orders on.
inline constexpr std::size_t orders_for_tail = 4;

/// `least_tail` is what is known of the tail from elsewhere.
Estimate summarise(double rapidity, std::vector<Order> orders, const Extent& extent,
                   double least_tail = 0);

/// Adds to the error, as its systematic part, and to that of the slope in proportion.
void widen(Estimate& estimate, double amount);

/// The orders beyond the last, if they went on as a Poisson distribution with this mean. Far below
/// that mean, rare soft reggeons can make the orders look as if they fell.
double poisson_tail(const std::vector<Order>& orders, double mean);

} // namespace reggeon
