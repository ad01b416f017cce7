// The tables of what `paper` computes at λ → 0. `sign` stands between a value and its error.
#pragma once

#include "cli/output/wording.hpp"
#include "cli/report/study.hpp"

#include <string_view>
#include <vector>

namespace reggeon::cli {

/// The walkers at each rapidity, beside the orders where they exist. `study.limit` is not empty.
Grid limit_grid(const Study& study, std::string_view sign);

/// For the kernel `bkp`, beside the exact values.
Grid intercept_grid(const std::vector<Intercept>& intercepts, std::string_view sign);

} // namespace reggeon::cli
