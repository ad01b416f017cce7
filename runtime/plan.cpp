#include "runtime/plan.hpp"

#include "runtime/estimates.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace reggeon {
namespace {

double square(double x) {
  return x * x;
}

/// By order: its variance at one rapidity, as a multiple of the total that is aimed at.
std::vector<double> variance_shares(const Tally& tally, std::size_t rapidity,
                                    const Estimate& estimate, double wanted) {
  constexpr double largest_gain = 3;
  const double error = estimate.statistical_error;
  std::vector<double> shares;
  for (std::size_t i = 0; i < tally.size(); ++i) {
    // Going by the present error alone would leave be just the orders whose error came out small by
    // luck, and the total would be too small.
    const double now = square(estimate.orders[i].error / error);
    const std::vector<double>& earlier = tally[i].earlier_errors;
    shares.push_back(earlier.empty() ? now : (now + square(earlier[rapidity] / error) / 2) / 2);
  }
  const double excess = std::min(square(error / wanted), largest_gain);
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) {
    share *= excess / total;
  }
  return shares;
}

} // namespace

bool needs_more_orders(const std::vector<Estimate>& estimates, const Options& options) {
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
    const double error = std::min(estimate.statistical_error, 10 * target(options, estimate.value));
    return *estimate.tail > negligible * std::max(error, floor);
  });
}

Reach reach(const Tally& tally, std::size_t rapidity, const Estimate& estimate,
            const Options& options) {
  if (options.abs_error > 0 || estimate.error <= target(options, estimate.value)) {
    return Reach::within;
  }
  double absolute = 0;
  for (const OrderTally& order : tally) {
    absolute += order.mean(rapidity).absolute;
  }
  // Both figures take the most hopeful view of F. A unit of work is a few nanoseconds.
  const double error = estimate.statistical_error;
  const double largest = std::abs(estimate.value) + 3 * error;
  const double work = work_done(tally) * square(error / target(options, largest));
  constexpr double minutes = 5e10;
  constexpr double a_day = 3e13;
  if (largest > 0.02 * absolute) {
    return Reach::within;
  }
  if (work > a_day || (std::abs(estimate.value) < 3 * error && error < 1e-4 * absolute)) {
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
