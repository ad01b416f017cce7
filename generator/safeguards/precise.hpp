// An impact factor in CLN's long floats.
#pragma once

#include "model/function_key.hpp"
#include "model/impact_factor.hpp"
#include "model/kernel_file.hpp"

namespace reggeon {

/// Each call takes the algebra lock. Throws InputError for a fault in the formula.
PreciseFunction precise_impact(const KernelFile& file, const FunctionKey& key);

} // namespace reggeon
