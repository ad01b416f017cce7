// Combines independent runs. Each order is weighted by its number of points: weights taken from the
// estimated errors would favour the runs that missed the rare large points.
#include "runtime/orders/estimates.hpp"
#include "runtime/orders/orders.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace reggeon {
namespace {

Order pool(const std::vector<Order>& parts) {
  Order pooled;
  pooled.rungs = parts.front().rungs;
  double points = 0;
  for (const Order& part : parts) {
    pooled.points += part.points;
    points += static_cast<double>(part.points);
  }
  const auto weight = [&](const Order& part) {
    return static_cast<double>(part.points) / std::max(points, 1.0);
  };
  for (const Order& part : parts) {
    pooled.value += weight(part) * part.value;
    pooled.error = std::hypot(pooled.error, weight(part) * part.error);
    pooled.derivative.value += weight(part) * part.derivative.value;
    pooled.derivative.error =
        std::hypot(pooled.derivative.error, weight(part) * part.derivative.error);
  }
  // Runs that agree in every digit have only their rounding, which does not average out.
  if (std::ranges::count(parts, parts.front().value, &Order::value) == std::ssize(parts)) {
    pooled.error = std::ranges::min(parts, {}, &Order::error).error;
  }
  for (const Order& part : parts) {
    if (pooled.error > 0 && pooled.derivative.error > 0) {
      pooled.correlation += part.correlation * (weight(part) * part.error / pooled.error) *
                            (weight(part) * part.derivative.error / pooled.derivative.error);
    }
  }
  return pooled;
}

} // namespace

void merge_orders(const std::vector<Result>& runs, Result& merged) {
  const Extent extent{!merged.problem.word.empty(), merged.problem.max_rungs};
  for (std::size_t y = 0; y < merged.estimates.size(); ++y) {
    std::map<std::size_t, std::vector<Order>> by_rungs;
    // If every run was cut short, their tails may know more than the orders show.
    double least_tail = std::numeric_limits<double>::infinity();
    // What heavy tails add to an error is taken to shrink with the statistical error.
    double systematic = 0;
    double statistical = 0;
    for (const Result& run : runs) {
      systematic += run.estimates.at(y).systematic_error;
      statistical += run.estimates.at(y).statistical_error;
      const double tail = run.estimates.at(y).tail.value_or(0);
      least_tail = std::min(least_tail, tail > run.estimates[y].statistical_error ? tail : 0);
      for (const Order& order : run.estimates.at(y).orders) {
        by_rungs[order.rungs].push_back(order);
      }
    }
    std::vector<Order> orders;
    orders.reserve(by_rungs.size());
    for (const auto& parts : by_rungs) {
      orders.push_back(pool(parts.second));
    }
    merged.estimates[y] =
        summarise(merged.estimates[y].rapidity, std::move(orders), extent, least_tail);
    if (statistical > 0) {
      widen(merged.estimates[y], systematic / statistical * merged.estimates[y].statistical_error);
    }
  }
}

} // namespace reggeon
