// What the walkers need to know of a kernel, measured on its compiled function.
#pragma once

#include "model/model.hpp"

namespace reggeon::walkers {

struct KernelTraits {
  /// Soft rungs on one link, per unit of ln k² and of rapidity: ᾱ/2 for `bkp`.
  double soft_rate = 0;
  /// GeV. Below it rungs are screened; 0 if they never are.
  double mass = 0;
  /// Whether the trajectory makes up for the rungs below λ, as λ → 0.
  bool cancels_lambda = false;
  bool rung_uses_lambda = false;
  /// Whether logarithms strengthen the rungs between distant scales, as at next-to-leading order.
  bool long_rungs = false;
  /// Whether the kernel stays the same when a link's reggeons change places, in a mirror, under a
  /// rotation, and when all momenta and λ are scaled.
  bool exchange = false;
  bool mirror = false;
  bool rotation = false;
  bool scale_free = false;
};

/// `scale` is a typical momentum, in GeV.
KernelTraits measure_kernel(const Model& model, double scale);

} // namespace reggeon::walkers
