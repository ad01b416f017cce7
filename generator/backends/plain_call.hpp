// Diagrams for a user's own integrator: one point a call, in a header that needs no other of ours.
#pragma once

#include "generator/ir/program.hpp"
#include "model/function_key.hpp"
#include "model/kernel_file.hpp"

#include <string>

namespace reggeon {

/// The call for one diagram. `key` has a word, and `program` is its function.
std::string plain_function(const FunctionKey& key, const Program& program);

/// Whether <cmath> is not enough for it. The header then carries a copy of <reggeon/lanes.hpp>.
bool needs_lanes(const Program& program);

/// The header around such functions, all of which are for `chain`. It has no first comment line.
std::string plain_header(const KernelFile& kernel, const Chain& chain, const std::string& functions,
                         bool with_lanes);

/// A program that includes that header as `diagrams.hpp`, and calls one of its functions.
std::string plain_example(const FunctionKey& key);

} // namespace reggeon
