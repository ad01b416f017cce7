// Whether the cutoff matters to walkers at a fixed λ. They never go below it, so their own paths
// cannot tell; a short second run with a lower one does.
#pragma once

#include "api/preparation.hpp"
#include "runtime/execution/method.hpp"

#include <memory>

namespace reggeon {

/// The same walkers, which at their end warn if the cutoff matters. `options` are settled.
std::unique_ptr<Method> with_cutoff_check(std::unique_ptr<Method> walkers,
                                          const CheckedProblem& checked, const Prepared& prepared,
                                          Functions& functions, const Options& options);

} // namespace reggeon
