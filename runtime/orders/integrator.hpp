// Adds orders and points until the error target is met, or the run has to stop.
#pragma once

#include "runtime/integral.hpp"
#include "runtime/tally.hpp"

#include <reggeon/reggeon.hpp>

#include <functional>
#include <optional>

namespace reggeon {

struct Supervision {
  /// Every member is set.
  Observer observer;
  /// Seconds.
  std::optional<double> time_limit;
  /// Called between any two steps, on every process. The tally is then fit to be saved.
  std::function<void()> between_steps;
};

/// Continues from `tally`. `result` arrives with its problem and options, and gains its estimates
/// and the reason for stopping.
void integrate(const Integral& integral, Tally& tally, const Supervision& supervision,
               Result& result);

} // namespace reggeon
