#include "runtime/orders/integral.hpp"

#include "support/limits.hpp"

namespace reggeon {

Integral tuned_integral(const Model& model, const PowerCount& count, const Options& options) {
  Tuning tuning;
  tuning.decay = count.decay;
  tuning.hard_scale = count.hard_scale;
  if (model.word.empty()) {
    tuning.rung_rate = soft_rung_rate(model, model.scale());
    if (model.fixed_bottom() && model.max_rungs.value_or(limits::rungs) > model.junction_size()) {
      tuning.soft_reggeons = find_soft_reggeons(model);
    }
  }
  // A long run repays a better fit.
  tuning.pilot_points *= options.rel_error < 5e-4 ? 8 : 1;
  tuning.vector_width = options.vector_width;
  tuning.sequence = options.sequence;
  tuning.seed = options.seed;
  return {model, tuning};
}

} // namespace reggeon
