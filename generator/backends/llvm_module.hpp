// From an instruction list to LLVM's intermediate representation.
#pragma once

#include "generator/ir/program.hpp"

#include <cstddef>
#include <string>

namespace llvm {
class Module;
}

namespace reggeon {

/// Adds an abi::Function that works on vectors of `width` doubles. It is valid in this process
/// only.
void add_function(llvm::Module& module, const std::string& name, const Program& program,
                  std::size_t width);

} // namespace reggeon
