// A model, and all that is settled about its walkers before the first of them starts.
#pragma once

#include "model/model.hpp"
#include "runtime/walkers/closing.hpp"
#include "runtime/walkers/fit.hpp"
#include "runtime/walkers/start.hpp"
#include "runtime/walkers/step.hpp"
#include "runtime/walkers/symmetry.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>

namespace reggeon::walkers {

struct Walk {
  /// `options` are settled.
  Walk(const Subject& subject, const Options& options);

  /// The rule for the sliding cutoff after it has been lowered so many times.
  [[nodiscard]] StepRule rule(std::size_t lowerings) const;

  /// Whether closings alone serve the model's rapidity of this index, with no walkers.
  [[nodiscard]] bool is_direct(std::size_t rapidity) const {
    return model.fixed_bottom() && closing.is_direct(model.rapidities[rapidity]);
  }

  /// Over a short way the noise allows to cancel nothing, and there is then no bias.
  [[nodiscard]] bool cancels_over(double rapidity) const {
    return 2 * kernel.soft_rate * rapidity > 0.6;
  }

  Model model;
  std::size_t vector_width;
  Sequence sequence;
  Scales top;
  Scales bottom;
  KernelTraits kernel;
  Symmetry symmetry;
  Guide guide;
  Start start;
  /// Only for a Green function.
  Closing closing;
  /// See `rarity_of`.
  double rarity = 0;
  /// See `bottom_jumps`.
  bool jumps = false;
  Fit fit;
};

} // namespace reggeon::walkers
