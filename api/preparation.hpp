// From a checked problem to an integral that the runtime can start on.
#pragma once

#include "library/backend.hpp"
#include "library/problem.hpp"
#include "runtime/integral.hpp"

#include <optional>
#include <string>
#include <vector>

namespace reggeon {

struct Prepared {
  /// Its ladder is null if the diagram vanishes.
  Integral integral;
  std::optional<double> transfer_trajectory;
  std::vector<std::string> warnings;
};

/// `options` are settled. Throws InputError, also for an integral that diverges.
Prepared prepare(const CheckedProblem& checked, const Options& options, Functions& functions);

} // namespace reggeon
