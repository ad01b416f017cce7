#include "runtime/orders/estimates.hpp"

#include <algorithm>
#include <cmath>

namespace reggeon {
namespace {

/// Keeps a tail finite.
constexpr double ceiling = 1e300;

/// Continues the last four orders. They fall roughly as a Poisson distribution does, with a ratio
/// like 1/n; a ratio that is constant, or falls as 1/√n while it is near 1, errs on the large side.
std::optional<double> estimate_tail(const std::vector<Order>& orders) {
  if (orders.size() < orders_for_tail) {
    return std::nullopt;
  }
  const auto size = [&](std::size_t back) {
    const Order& order = orders[orders.size() - 1 - back];
    return std::abs(order.value) + order.error;
  };
  // Pairs, so that an order that happens to cross zero does not end the sum.
  const double newer = size(0) + size(1);
  if (newer == 0) {
    return 0;
  }
  constexpr double steepest = 100;
  const double ratio = std::min(std::sqrt(newer / (size(2) + size(3))), steepest);
  double term = std::max(size(0), ratio * size(1));
  if (ratio < 0.8) {
    return term * ratio / (1 - ratio);
  }

  const auto last = static_cast<double>(orders.back().rungs);
  // Orders that still rise steeply say nothing of their sum, and a figure beyond this says no more.
  const double most = std::min(1e30 * newer, ceiling);
  double tail = 0;
  for (double n = last + 1; term > 1e-6 * tail && tail < most; ++n) {
    term *= ratio * std::sqrt(last / n);
    tail += term;
  }
  return std::min(tail, most);
}

/// The errors of F and dF/dY are correlated, since they come from the same points.
Measurement local_slope(const Estimate& estimate, double tail) {
  double derivative = 0;
  for (const Order& order : estimate.orders) {
    derivative += order.derivative.value;
  }
  const double slope = derivative / estimate.value;
  double variance = 0;
  for (const Order& order : estimate.orders) {
    const double above = order.derivative.error / estimate.value;
    const double below = slope * order.error / estimate.value;
    variance += above * above + below * below - 2 * order.correlation * above * below;
  }
  // A term with n rungs grows as Y^n.
  const double tail_growth =
      tail == 0 ? 0 : static_cast<double>(estimate.orders.back().rungs + 1) / estimate.rapidity;
  return {slope,
          std::sqrt(std::max(variance, 0.0)) + tail_growth * tail / std::abs(estimate.value)};
}

} // namespace

Beyond beyond(const Extent& extent, const std::vector<Order>& orders) {
  if (extent.one_word) {
    return Beyond::nothing;
  }
  return !orders.empty() && orders.back().rungs == extent.max_rungs ? Beyond::ignored
                                                                    : Beyond::counted;
}

Estimate summarise(double rapidity, std::vector<Order> orders, const Extent& extent,
                   double least_tail) {
  const Beyond rest = beyond(extent, orders);
  Estimate estimate;
  estimate.rapidity = rapidity;
  for (const Order& order : orders) {
    estimate.value += order.value;
    estimate.statistical_error = std::hypot(estimate.statistical_error, order.error);
  }
  estimate.tail = rest == Beyond::nothing ? 0 : estimate_tail(orders);
  if (rest != Beyond::nothing && estimate.tail) {
    estimate.tail = std::max(*estimate.tail, least_tail);
  }
  const double counted_tail = rest == Beyond::counted ? estimate.tail.value_or(0) : 0;
  estimate.error = estimate.statistical_error + counted_tail;
  estimate.orders = std::move(orders);
  if (estimate.value != 0) {
    if (const Measurement slope = local_slope(estimate, counted_tail);
        std::isfinite(slope.value + slope.error)) {
      estimate.slope = slope;
    }
  }
  return estimate;
}

void widen(Estimate& estimate, double amount) {
  if (estimate.slope && estimate.statistical_error > 0) {
    estimate.slope->error *= 1 + amount / estimate.error;
  }
  estimate.systematic_error += amount;
  estimate.error += amount;
}

double poisson_tail(const std::vector<Order>& orders, double mean) {
  double term = orders.empty() ? 0 : std::abs(orders.back().value) + orders.back().error;
  double tail = 0;
  for (std::size_t j = 1; term > 1e-6 * tail && tail < ceiling; ++j) {
    term *= mean / static_cast<double>(orders.back().rungs + j);
    tail += term;
  }
  return std::min(tail, ceiling);
}

} // namespace reggeon
