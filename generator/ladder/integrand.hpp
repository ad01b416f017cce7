// The programs that the runtime calls. docs/generated-code.md gives what each computes.
#pragma once

#include "core/function_key.hpp"
#include "core/kernel_file.hpp"
#include "generator/program.hpp"

#include <vector>

namespace reggeon {

/// One program for each key. With a fixed bottom end, a word must have a junction. Takes the
/// algebra lock itself. Throws InputError for a fault in the kernel or an impact factor.
std::vector<Program> build_programs(const KernelFile& file, const std::vector<FunctionKey>& keys);

} // namespace reggeon
