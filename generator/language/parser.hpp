// The expression language of kernel files and impact factors: see docs/language.md.
#pragma once

#include "model/kernel_file.hpp"
#include "model/scope.hpp"

#include <ginac/ginac.h>

#include <string>
#include <vector>

namespace reggeon {

/// Parses a formula whose value is a number. It may use the given vectors, and the parameters and
/// definitions that are known at its home. Throws InputError with file, line and column.
GiNaC::ex parse_formula(const Formula& formula, const std::vector<std::string>& vectors,
                        const KernelFile& kernel, Home home = Home::kernel);

/// Checks every definition, used or not.
void check_definitions(const KernelFile& kernel);

} // namespace reggeon
