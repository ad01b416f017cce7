// Resampling with a comb: evenly spaced teeth on the line of all weights' moduli, laid end to end.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

namespace reggeon::walkers {

/// Fills `chosen` with places in `weights`, in rising order, and gives the spacing of the teeth:
/// each choice stands for that much. `offset` is uniform in (0, 1), which makes the comb unbiased.
inline double comb(std::span<const float> weights, double offset, std::span<std::uint32_t> chosen) {
  double total = 0;
  std::size_t end = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    total += std::abs(weights[i]);
    end = weights[i] != 0 ? i + 1 : end;
  }
  std::ranges::fill(chosen, 0);
  if (!(total > 0) || !std::isfinite(total)) {
    return total;
  }
  // Each weight marks its first tooth, and one that has none is overwritten by the next. So there
  // is no branch to mispredict.
  const double teeth_per_weight = static_cast<double>(chosen.size()) / total;
  double reached = 0;
  for (std::size_t i = 0; i < end; ++i) {
    const auto tooth =
        static_cast<std::size_t>(static_cast<std::int64_t>(reached * teeth_per_weight + offset));
    if (tooth >= chosen.size()) {
      break;
    }
    chosen[tooth] = static_cast<std::uint32_t>(i);
    reached += std::abs(weights[i]);
  }
  for (std::size_t i = 1; i < chosen.size(); ++i) {
    chosen[i] = std::max(chosen[i], chosen[i - 1]);
  }
  return 1 / teeth_per_weight;
}

} // namespace reggeon::walkers
