// The programs that the runtime calls. docs/generated-code.md gives what each computes.
#pragma once

#include "generator/ir/program.hpp"
#include "model/function_key.hpp"
#include "model/kernel_file.hpp"

#include <vector>

namespace reggeon {

/// One program for each key. With a fixed bottom end, a word must have a junction. Takes the
/// algebra lock itself. Throws InputError for a fault in the kernel or an impact factor.
std::vector<Program> build_programs(const KernelFile& file, const std::vector<FunctionKey>& keys);

} // namespace reggeon
