// A model, and how the orders sample it.
#pragma once

#include "model/model.hpp"
#include "runtime/orders/guide.hpp"
#include "runtime/sampling/power_counting.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace reggeon {

/// Any choice gives the right mean.
struct Tuning {
  /// GeV. A typical external momentum.
  double scale = 1;
  /// If there is one, ladders are drawn by GuidedLadder, from this guide on.
  std::optional<Guide> guide;
  /// The integrand per ln k² falls at least as (k²)^-decay; at most 1.
  double decay = 1;
  /// GeV. Where the kernel or the impact factor asks for rungs far above the model's scale;
  /// otherwise 0.
  double hard_scale = 0;
  /// The soft rungs per unit of rapidity that make up for the external reggeons' trajectories.
  double rung_rate = 0;
  /// Only for the sum over words between fixed momenta.
  std::vector<SoftReggeon> soft_reggeons;
  /// In each replica, when an order is first computed; a power of two.
  std::uint64_t first_goal = 512;
  /// In each pass of each order's pilot run; a power of two.
  std::size_t pilot_points = 8192;
  std::size_t vector_width = 1;
  Sequence sequence = Sequence::sobol;
  std::uint64_t seed = 1;
};

/// What the checks before a run have found, for its warnings.
struct Caveats {
  /// The user has set the reggeon cutoff, which therefore does not follow λ.
  bool cutoff_chosen = false;
  /// Whether λ cancels, and whether the reggeon cutoff can then go to 0 with it.
  bool lambda_cancels = true;
  bool has_limit = true;
  /// Why no error can be trusted, as a sentence; empty if there is no such reason.
  std::string doubt;
  /// The relative rounding error of a fold's impact factor at the top momenta.
  double rounding_at_top = 0;
};

struct Integral {
  Model model;
  Tuning tuning;
  Caveats caveats;
};

/// `options` are settled. A fold or an amplitude has `ends`.
Integral tuned_integral(const Model& model, const PowerCount& count,
                        const std::optional<EndSurveys>& ends, const Options& options);

} // namespace reggeon
