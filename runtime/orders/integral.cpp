#include "runtime/orders/integral.hpp"

#include "runtime/sampling/singularities.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace reggeon {
namespace {

/// A ridge is met by chance alone, by about so many of each order's first points.
constexpr double ridge_hits = 4;
constexpr std::uint64_t largest_first_goal = 16384;

void tune_to_ends(const Model& model, const EndSurveys& ends, Tuning& tuning, Caveats& caveats) {
  if (const double scale = std::sqrt(ends.low() * ends.high());
      !model.fixed_top() && (scale > 10 * tuning.scale || scale < tuning.scale / 10)) {
    tuning.scale = scale;
  }
  if (needs_guide(model, ends)) {
    tuning.guide = first_guide(model, ends);
    // The guide knows the impact factors' scales. Only the kernel's own is news to it.
    tuning.hard_scale = count_kernel_powers(model).hard_scale;
  }
  const double ridge = std::min(ends.top.ridge_width, ends.bottom.ridge_width);
  tuning.first_goal = std::clamp(std::bit_ceil(static_cast<std::uint64_t>(ridge_hits / ridge)),
                                 tuning.first_goal, largest_first_goal);
  if (ridge * largest_first_goal < ridge_hits / 4) {
    caveats.doubt =
        fmt::format("an impact factor has a ridge of relative width {:.1g}, along which "
                    "no rung can be aimed.",
                    ridge);
  }
  // A hard rung's momentum is rounded, and with it the soft reggeon that it leaves.
  // Only the way from one end to the other counts: a power has every scale.
  const double way = std::max(ends.top.high / ends.bottom.low, ends.bottom.high / ends.top.low);
  if (std::ranges::max(model.rapidities) > 0 && way * 1e-14 > ends.narrowest()) {
    caveats.doubt =
        fmt::format("the ends have scales from {:.1g} to {:.1g} GeV, and double precision "
                    "cannot follow a reggeon from the one to the other.",
                    ends.low(), ends.high());
  }
}

} // namespace

Integral tuned_integral(const Model& model, const PowerCount& count,
                        const std::optional<EndSurveys>& ends, const Options& options) {
  Tuning tuning;
  Caveats caveats;
  tuning.scale = model.scale();
  tuning.decay = count.decay;
  tuning.hard_scale = count.hard_scale;
  if (ends) {
    tune_to_ends(model, *ends, tuning, caveats);
    caveats.rounding_at_top = ends->rounding_at_top;
  }
  if (model.word.empty()) {
    // A hard bump may come into its own only at orders where a soft one has long faded.
    tuning.rung_rate = soft_rung_rate(
        model, ends && tuning.guide ? std::min(ends->top.high, ends->bottom.high) : tuning.scale);
    if (model.fixed_bottom() && model.max_rungs.value_or(limits::rungs) > model.junction_size()) {
      tuning.soft_reggeons = find_soft_reggeons(model);
    }
    Model at_rest = model;
    at_rest.rapidities = {0};
    caveats.lambda_cancels = !lambda_left_over(model);
    caveats.has_limit = caveats.lambda_cancels && count.soft_divergence.empty() &&
                        divergence_without_cutoff(at_rest, limits::rungs).empty();
  }
  caveats.cutoff_chosen =
      model.reggeon_cutoff() != model.lambda() || !count.soft_divergence.empty();
  // A long run repays a better fit.
  tuning.pilot_points *= options.rel_error < 5e-4 ? 8 : 1;
  tuning.vector_width = options.vector_width;
  tuning.sequence = options.sequence;
  tuning.seed = options.seed;
  return {model, tuning, caveats};
}

} // namespace reggeon
