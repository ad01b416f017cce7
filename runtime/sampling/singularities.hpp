// What makes a model's integral depend on λ for ever, or not exist at all. λ may be 0.
#pragma once

#include "model/model.hpp"

#include <optional>
#include <string>

namespace reggeon {

/// d ln F / d ln λ² per unit of rapidity, as λ → 0, if the trajectories leave any of the soft
/// rungs' dependence on λ. An open chain's own ω(q) does not count. Needs Model::free_loop.
std::optional<double> lambda_left_over(const Model& model);

/// Where the rung, the trajectory or an impact factor has a pole within the cuts, as a sentence
/// without its full stop: "the kernel's rung has a pole at |k| = 0.2 GeV". Empty if none has.
/// The kernel is tried only if the model has its free_loop.
std::string pole_in_range(const Model& model);

} // namespace reggeon
