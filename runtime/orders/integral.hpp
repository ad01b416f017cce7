// A model, and how the orders sample it.
#pragma once

#include "model/model.hpp"
#include "runtime/sampling/power_counting.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace reggeon {

/// Any choice gives the right mean.
struct Tuning {
  /// The integrand per ln k² falls at least as (k²)^-decay; at most 1.
  double decay = 1;
  /// GeV. Where the kernel or the impact factor asks for rungs far above the model's scale;
  /// otherwise 0.
  double hard_scale = 0;
  /// The soft rungs per unit of rapidity that make up for the external reggeons' trajectories.
  double rung_rate = 0;
  /// Only for the sum over words between fixed momenta.
  std::vector<SoftReggeon> soft_reggeons;
  /// In each pass of each order's pilot run; a power of two.
  std::size_t pilot_points = 8192;
  std::size_t vector_width = 1;
  Sequence sequence = Sequence::sobol;
  std::uint64_t seed = 1;
};

struct Integral {
  Model model;
  Tuning tuning;
};

/// `options` are settled.
Integral tuned_integral(const Model& model, const PowerCount& count, const Options& options);

} // namespace reggeon
