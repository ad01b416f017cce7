#include "runtime/orders/plan.hpp"

#include "runtime/orders/estimates.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace reggeon {
namespace {

double square(double x) {
  return x * x;
}

/// The error that an order would have with the relative variance of its neighbours; 0 for the first
/// orders, where Sobol's gain changes too fast for that.
double error_from_neighbours(const Tally& tally, std::size_t rapidity, const Estimate& estimate,
                             std::size_t order) {
  constexpr std::size_t first = 3;
  // The error if the variance per point were the square of the mean modulus.
  const auto unit = [&](std::size_t i) {
    return tally[i].mean(rapidity).absolute / std::sqrt(static_cast<double>(tally[i].points));
  };
  double logarithms = 0;
  double count = 0;
  for (std::size_t i = order - 2; order >= first && i <= order + 2 && i < tally.size(); ++i) {
    if (i != order && estimate.orders[i].error > 0) {
      logarithms += std::log(estimate.orders[i].error / unit(i));
      ++count;
    }
  }
  return count == 0 ? 0 : unit(order) * std::exp(logarithms / count);
}

/// By order: its variance at one rapidity, as a multiple of the total that is aimed at.
///
/// An order's own error is a poor guide. Adding points just where a large weight turned up would
/// dilute the large weights and bias the value, and leaving be the orders whose error came out
/// small by luck would make the total error too small.
std::vector<double> variance_shares(const Tally& tally, std::size_t rapidity,
                                    const Estimate& estimate, double wanted) {
  constexpr double largest_gain = 3;
  const double error = estimate.statistical_error;
  std::vector<double> shares;
  for (std::size_t i = 0; i < tally.size(); ++i) {
    const double own = square(estimate.orders[i].error / error);
    const double expected = square(error_from_neighbours(tally, rapidity, estimate, i) / error);
    const std::vector<double>& earlier = tally[i].earlier_errors;
    // An order that holds nearly all the variance has to be served, or the run could take for ever.
    if (expected > 0 && own < 0.8) {
      shares.push_back(expected);
    } else {
      shares.push_back(earlier.empty() ? own : (own + square(earlier[rapidity] / error) / 2) / 2);
    }
  }
  const double excess = std::min(square(error / wanted), largest_gain);
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) {
    share *= excess / total;
  }
  return shares;
}

} // namespace

bool needs_more_orders(const std::vector<Estimate>& estimates, const Target& target) {
  // At this share of the error, the tail shifts the mean pull by less than a thousand runs can see.
  constexpr double negligible = 0.02;
  return std::ranges::any_of(estimates, [&](const Estimate& estimate) {
    if (!estimate.tail) {
      return true;
    }
    if (estimate.error == 0) {
      // Where top and bottom momenta coincide, nothing passes the cuts until each link has two
      // rungs.
      return estimate.rapidity > 0 && estimate.orders.size() < estimate.orders.front().rungs + 6;
    }
    const double floor = 1e-15 * std::abs(estimate.value);
    const double error = std::min(estimate.statistical_error, 10 * target.at(estimate.value));
    return *estimate.tail > negligible * std::max(error, floor);
  });
}

Reach reach(const Tally& tally, std::size_t rapidity, const Estimate& estimate,
            const Target& target, double spent) {
  if (target.absolute > 0 || estimate.error <= target.at(estimate.value)) {
    return Reach::within;
  }
  double absolute = 0;
  for (const OrderTally& order : tally) {
    absolute += order.mean(rapidity).absolute;
  }
  // Both figures take the most hopeful view of F. A unit of work is a few nanoseconds.
  const double error = estimate.statistical_error;
  const double largest = std::abs(estimate.value) + 3 * error;
  const double work = spent * square(error / target.at(largest));
  constexpr double minutes = 5e10;
  if (largest > 0.02 * absolute) {
    return Reach::within;
  }
  if (work > day_of_work || (std::abs(estimate.value) < 3 * error && error < 1e-4 * absolute)) {
    return Reach::hopeless;
  }
  return work > minutes || largest < 0.003 * absolute ? Reach::near_zero : Reach::within;
}

void plan_round(Tally& tally, const std::vector<Estimate>& estimates,
                const std::vector<double>& wanted) {
  std::vector<std::vector<double>> shares;
  for (std::size_t y = 0; y < estimates.size(); ++y) {
    if (estimates[y].statistical_error > wanted[y]) {
      shares.push_back(variance_shares(tally, y, estimates[y], wanted[y]));
    }
  }
  while (!shares.empty()) {
    std::size_t best = 0;
    double best_gain = -1;
    for (std::size_t i = 0; i < tally.size(); ++i) {
      double gain = 0;
      for (const std::vector<double>& by_order : shares) {
        gain += by_order[i] / (static_cast<double>(tally[i].goal) * point_cost(tally[i].rungs));
      }
      if (gain > best_gain) {
        best_gain = gain;
        best = i;
      }
    }
    OrderTally& order = tally[best];
    order.goal *= 2;
    order.earlier_errors.clear();
    for (const Estimate& estimate : estimates) {
      // As it would be with half of the planned points.
      const double ratio = 2 * static_cast<double>(order.points) / static_cast<double>(order.goal);
      order.earlier_errors.push_back(estimate.orders[best].error * std::sqrt(ratio));
    }
    for (std::vector<double>& by_order : shares) {
      by_order[best] /= 2;
    }
    std::erase_if(shares, [](const std::vector<double>& by_order) {
      return !(std::accumulate(by_order.begin(), by_order.end(), 0.0) > 1);
    });
  }
}

} // namespace reggeon
