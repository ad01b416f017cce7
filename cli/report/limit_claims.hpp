// The claims that only the limit λ → 0 can decide.
#pragma once

#include "cli/report/claims.hpp"

namespace reggeon::cli {

Finding falls_at_large_rapidity(const Study& study);
Finding free_of_lambda(const Study& study);

} // namespace reggeon::cli
