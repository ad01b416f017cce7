// From an instruction list to LLVM's intermediate representation.
#pragma once

#include "generator/ir/program.hpp"

#include <cstddef>
#include <string>

namespace llvm {
class Module;
}

namespace reggeon {

/// Adds an abi::Function that works on vectors of `width` doubles. It calls glibc's libmvec for
/// the elementary functions, or libm if the width is 1.
void add_function(llvm::Module& module, const std::string& name, const Program& program,
                  std::size_t width);

} // namespace reggeon
