// Weights taken from the estimated errors would favour the runs that missed the rare large terms.
#include "runtime/walkers/ensemble.hpp"

#include <cmath>
#include <numeric>

namespace reggeon::walkers {

Estimate pool(const std::vector<Estimate>& estimates, const std::vector<double>& weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  Estimate pooled;
  pooled.rapidity = estimates.front().rapidity;
  pooled.slope = Measurement{};
  for (std::size_t i = 0; i < estimates.size(); ++i) {
    const Estimate& part = estimates[i];
    const double share = total > 0 ? weights[i] / total : 1 / static_cast<double>(weights.size());
    pooled.value += share * part.value;
    pooled.statistical_error = std::hypot(pooled.statistical_error, share * part.statistical_error);
    pooled.systematic_error += share * part.systematic_error;
    if (pooled.slope && part.slope) {
      // The slope's error is taken to be as systematic as the value's.
      const double systematic = part.error > 0 ? part.systematic_error / part.error : 0;
      const double added = share * part.slope->error;
      const double before = pooled.slope->error;
      pooled.slope = Measurement{pooled.slope->value + share * part.slope->value,
                                 std::sqrt(before * before + added * added +
                                           2 * systematic * systematic * before * added)};
    } else {
      pooled.slope.reset();
    }
  }
  pooled.error = std::hypot(pooled.statistical_error, pooled.systematic_error);
  return pooled;
}

void merge_walkers(const std::vector<Result>& runs, Result& merged) {
  std::vector<double> weights;
  merged.populations = 0;
  for (const Result& run : runs) {
    weights.push_back(static_cast<double>(run.population) * static_cast<double>(run.populations));
    merged.populations += run.populations;
  }
  merged.population = static_cast<std::size_t>(
      std::llround(std::accumulate(weights.begin(), weights.end(), 0.0) /
                   std::max(static_cast<double>(merged.populations), 1.0)));
  for (std::size_t y = 0; y < merged.estimates.size(); ++y) {
    std::vector<Estimate> parts;
    parts.reserve(runs.size());
    for (const Result& run : runs) {
      parts.push_back(run.estimates.at(y));
    }
    merged.estimates[y] = pool(parts, weights);
  }
}

} // namespace reggeon::walkers
