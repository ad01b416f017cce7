// Whether a slope has settled, and the walkers that work until it has.
#pragma once

#include "runtime/walkers/ensemble.hpp"

#include <reggeon/intercept.hpp>

#include <memory>
#include <vector>

namespace reggeon {

/// Between the results of `walkers::settled_slope` and the slopes of a result that has its problem.
void take_slopes(const std::vector<Estimate>& estimates, Intercept& result);
std::vector<Estimate> slope_estimates(const Intercept& result);

/// Sets `settled`. A result that has not settled gets a wider error, is not converged, and this
/// says why; otherwise it is empty.
std::string judge_settling(Intercept& result);

/// The same walkers. They do not stop at the target while the fold is lost in noise, and they give
/// up on a chain that stays lost.
std::unique_ptr<Method> until_settled(std::unique_ptr<walkers::Ensemble> ensemble,
                                      const InterceptProblem& problem);

} // namespace reggeon
