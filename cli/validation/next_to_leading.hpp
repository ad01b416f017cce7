// The checks of the next-to-leading kernels. Each shows the coefficient of ᾱ² in a slope.
#pragma once

#include "cli/validation/checks.hpp"

#include <vector>

namespace reggeon::cli {

/// The checks that suit the order of `base`'s kernel, and lie where it is valid. Those of `bkp` are
/// followed by those of the built-in next-to-leading kernels. Throws InputError.
std::vector<Check> checks_for(const Problem& base);

} // namespace reggeon::cli
