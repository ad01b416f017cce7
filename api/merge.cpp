// Combines independent runs of one problem, whatever their method.
#include "api/methods.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace reggeon {
namespace {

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
    if (run.options.method != merged.options.method) {
      throw InputError(
          fmt::format("run 1 and run {} come from different methods, the orders and the "
                      "walkers. Compare them, but do not merge them.",
                      i + 1));
    }
    merged.compile_seconds += run.compile_seconds;
    merged.integrate_seconds += run.integrate_seconds;
    std::ranges::copy_if(run.warnings, std::back_inserter(merged.warnings),
                         [&](const std::string& warning) {
                           return std::ranges::count(merged.warnings, warning) == 0;
                         });
  }
  merged.seeds = distinct_seeds(runs);
  method_row(merged.options.method).merge(runs, merged);
  add_reduced_values(merged);
  merged.stop = target_of(merged.options).met_by(merged.estimates) ? Stop::target : Stop::merged;
  // More runs of the same length miss the same rare points.
  if (std::ranges::count(runs, Stop::unreliable, &Result::stop) * 2 > std::ssize(runs)) {
    merged.stop = Stop::unreliable;
  }
  return merged;
}

} // namespace reggeon
