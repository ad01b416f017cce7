// From a prepared problem to what the walkers start on.
#pragma once

#include "api/preparation.hpp"
#include "runtime/walkers/ensemble.hpp"

namespace reggeon {

/// The method that solves the problem; never `automatic`. Throws SettingError for a setting that
/// means nothing to it.
MethodKind choose_method(const Problem& problem, const Options& options);

/// Compiles the walkers' own function. Throws InputError if λ is 0 and that limit does not exist.
/// Drops the warnings of `prepared` that do not hold for walkers, and adds those that do.
walkers::Subject walker_subject(const CheckedProblem& checked, Prepared& prepared,
                                Functions& functions);

} // namespace reggeon
