#include "cli/report/multiplicity.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace reggeon::cli {
namespace {

/// A function of the orders, with the error found by moving each order by its own.
Measurement propagate(Estimate sum, const std::function<double(const Estimate&)>& function) {
  Measurement result{function(sum), 0};
  const auto vary = [&](double& number, double error) {
    const double centre = number;
    number = centre + error;
    const double above = function(sum);
    number = centre - error;
    result.error = std::hypot(result.error, (above - function(sum)) / 2);
    number = centre;
  };
  for (Order& order : sum.orders) {
    vary(order.value, order.error);
  }
  if (sum.tail) {
    vary(*sum.tail, *sum.tail);
  } else {
    // Without an estimate of the tail, the orders left out could change anything.
    result.error = std::max(result.error, std::abs(result.value));
  }
  return result;
}

double moment(const Estimate& sum, int power) {
  double total = 0;
  double weighted = 0;
  for (const Order& order : sum.orders) {
    total += order.value;
    weighted += order.value * std::pow(static_cast<double>(order.rungs), power);
  }
  return weighted / total;
}

double remainder(const Estimate& sum, std::size_t rungs) {
  double total = std::copysign(sum.tail.value_or(0), sum.value);
  double beyond = total;
  for (const Order& order : sum.orders) {
    total += order.value;
    beyond += order.rungs > rungs ? order.value : 0;
  }
  return std::abs(beyond / total);
}

double value_at(const Estimate& sum, std::size_t rungs) {
  const auto found = std::ranges::find(sum.orders, rungs, &Order::rungs);
  return found == sum.orders.end() ? 0 : found->value;
}

} // namespace

const Order& highest_order(const Estimate& sum) {
  return *std::ranges::max_element(sum.orders, {}, &Order::value);
}

Measurement peak_position(const Estimate& sum) {
  return propagate(sum, [](const Estimate& moved) {
    const Order& top = highest_order(moved);
    const double before = value_at(moved, top.rungs - 1);
    const double after = value_at(moved, top.rungs + 1);
    return static_cast<double>(top.rungs) +
           (after - before) / (2 * (2 * top.value - before - after));
  });
}

Measurement mean_rungs(const Estimate& sum) {
  return propagate(sum, [](const Estimate& moved) { return moment(moved, 1); });
}

Measurement width(const Estimate& sum) {
  return propagate(sum, [](const Estimate& moved) {
    return std::sqrt(std::max(moment(moved, 2) - std::pow(moment(moved, 1), 2), 0.0));
  });
}

Measurement share_beyond(const Estimate& sum, std::size_t rungs) {
  return propagate(sum, [=](const Estimate& moved) { return remainder(moved, rungs); });
}

Measurement rungs_needed(const Estimate& sum, double share) {
  return propagate(sum, [=](const Estimate& moved) {
    auto order = moved.orders.rbegin();
    double after = remainder(moved, order->rungs);
    for (; after < share && order != moved.orders.rend(); ++order) {
      const double before = order->rungs == 0 ? 1 : remainder(moved, order->rungs - 1);
      if (before >= share) {
        // The remainder falls about exponentially.
        return static_cast<double>(order->rungs) - 1 +
               std::log(before / share) / std::log(before / after);
      }
      after = before;
    }
    return static_cast<double>(moved.orders.back().rungs);
  });
}

} // namespace reggeon::cli
