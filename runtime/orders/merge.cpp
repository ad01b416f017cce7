// Combines independent runs. Each order is weighted by its number of points: weights taken from the
// estimated errors would favour the runs that missed the rare large points.
#include "runtime/estimates.hpp"
#include "runtime/stored_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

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
  for (const Order& part : parts) {
    if (pooled.error > 0 && pooled.derivative.error > 0) {
      pooled.correlation += part.correlation * (weight(part) * part.error / pooled.error) *
                            (weight(part) * part.derivative.error / pooled.derivative.error);
    }
  }
  return pooled;
}

std::vector<std::uint64_t> distinct_seeds(const std::vector<Result>& runs) {
  std::set<std::uint64_t> seeds;
  for (const Result& run : runs) {
    for (const std::uint64_t seed : run.seeds) {
      if (!seeds.insert(seed).second) {
        throw InputError(fmt::format("the seed {} occurs twice. Runs with one seed share their "
                                     "points, so they cannot be merged.",
                                     seed));
      }
    }
  }
  return {seeds.begin(), seeds.end()};
}

} // namespace

Result merge(const std::vector<Result>& runs) {
  if (runs.empty()) {
    throw InputError("there is nothing to merge.");
  }
  Result merged = runs.front();
  const Json problem = identity(merged.problem);
  for (std::size_t i = 1; i < runs.size(); ++i) {
    const Result& run = runs[i];
    if (const std::string difference = first_difference(problem, identity(run.problem));
        !difference.empty()) {
      throw InputError(
          fmt::format("run 1 and run {} solve different problems: {}.", i + 1, difference));
    }
    merged.compile_seconds += run.compile_seconds;
    merged.integrate_seconds += run.integrate_seconds;
    std::ranges::copy_if(run.warnings, std::back_inserter(merged.warnings),
                         [&](const std::string& warning) {
                           return std::ranges::count(merged.warnings, warning) == 0;
                         });
  }
  merged.seeds = distinct_seeds(runs);

  for (std::size_t y = 0; y < merged.estimates.size(); ++y) {
    std::map<std::size_t, std::vector<Order>> by_rungs;
    // If every run was cut short, their tails may know more than the orders show.
    double least_tail = std::numeric_limits<double>::infinity();
    for (const Result& run : runs) {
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
        summarise(merged.estimates[y].rapidity, std::move(orders), merged.problem, least_tail);
  }
  add_reduced_values(merged);
  merged.stop = meets_target(merged.options, merged.estimates) ? Stop::target : Stop::merged;
  return merged;
}

} // namespace reggeon
