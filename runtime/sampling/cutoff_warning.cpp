#include "runtime/sampling/cutoff_warning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reggeon {

double harmless_shift(const Estimate& estimate) {
  return std::max(0.01 * std::abs(estimate.value), estimate.error);
}

std::string cutoff_warning(const Estimate& estimate, double shift, double lambda, bool has_limit) {
  const std::string start = fmt::format("the result depends on the cutoff: at Y = {}, λ = {:g} GeV",
                                        estimate.rapidity, lambda);
  if (!has_limit) {
    return start + " matters at more than 1%. This problem has no limit λ → 0, so quote the cutoff "
                   "with the result.";
  }
  const double part = std::abs(shift / estimate.value);
  // Far from the limit the shift is no longer a power of λ.
  return fmt::format("{} moves it by {} from its limit λ → 0. For that limit use --lambda 0, or a "
                     "smaller --lambda.",
                     start,
                     part < 0.3 ? fmt::format("about {:.2g}%", 100 * part) : "far more than 10%");
}

} // namespace reggeon
