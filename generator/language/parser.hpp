// The expression language of kernel files and impact factors: see docs/kernel-files.md.
#pragma once

#include "model/kernel_file.hpp"

#include <ginac/ginac.h>

#include <string>
#include <vector>

namespace reggeon {

/// Parses a formula whose value is a number. It may use the given vectors, and the kernel's
/// parameters and definitions. Throws InputError with file, line and column.
GiNaC::ex parse_formula(const Formula& formula, const std::vector<std::string>& vectors,
                        const KernelFile& kernel);

/// Checks every definition, used or not.
void check_definitions(const KernelFile& kernel);

/// p1 ... pN
std::vector<std::string> reggeon_names(std::size_t reggeons);

} // namespace reggeon
