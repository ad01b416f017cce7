// A running bound on the rounding error of a formula, computed beside its value.
#pragma once

#include "generator/ir/program.hpp"

#include <optional>

namespace reggeon {

/// For a program with one output, in row 0: the same with the bound in row 1. Empty if the value
/// keeps its relative accuracy everywhere, as products and sums of one sign do.
std::optional<Program> with_rounding_bound(const Program& program);

} // namespace reggeon
