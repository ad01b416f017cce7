// How far the result is from its limit λ → 0, from the run's own sequences of points.
//
// Lowering λ adds a ring of rungs with |k| = λ, deepens the trajectories, and lets softer reggeons
// through. The first two nearly cancel, so each point is compared with itself plus one such rung,
// taken with both signs of k. What is left of them is taken to fall as λ². The reggeons below the
// cutoff continue the power that two shells above it show.
#pragma once

#include "runtime/orders/tally.hpp"
#include "runtime/orders/worker.hpp"

#include <reggeon/reggeon.hpp>

#include <optional>
#include <vector>

namespace reggeon {

struct CutoffEffect {
  /// A position in the list of rapidities.
  std::size_t rapidity = 0;
  /// F(0) - F(λ); for an open chain, apart from its factor exp(ω(q) Y).
  double shift = 0;
};

/// The first or the last rapidity, if the shift there is significant, and exceeds the error and 1%
/// of the value. It costs a few per cent of the run, and gives the same on every process.
std::optional<CutoffEffect> find_cutoff_effect(const Integral& integral, Worker& worker,
                                               const Tally& tally,
                                               const std::vector<Estimate>& estimates);

} // namespace reggeon
