// The error that a run is to reach.
#pragma once

#include <reggeon/reggeon.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace reggeon {

struct Target {
  double relative = 0;
  double absolute = 0;

  [[nodiscard]] double at(double value) const {
    return std::max(relative * std::abs(value), absolute);
  }
  [[nodiscard]] bool met_by(const std::vector<Estimate>& estimates) const {
    return std::ranges::all_of(
        estimates, [&](const Estimate& estimate) { return estimate.error <= at(estimate.value); });
  }
};

inline Target target_of(const Options& options) {
  return {options.rel_error, options.abs_error};
}

} // namespace reggeon
