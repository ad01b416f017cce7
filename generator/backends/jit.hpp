// Compiles instruction lists for the processor that is running. Nothing is cached on disk.
#pragma once

#include "generator/ir/program.hpp"

#include <reggeon/abi.hpp>

#include <cstddef>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace reggeon {

struct MachineCode {
  /// One for each program; valid for as long as `owner` lives.
  std::vector<abi::Function> functions;
  std::shared_ptr<void> owner;
};

/// `width` is 1, 2, 4 or 8, and no more than the processor has. Throws Error.
MachineCode jit_compile(const std::vector<Program>& programs, std::size_t width);

/// Of GiNaC, CLN and LLVM.
std::map<std::string, std::string> generator_versions();

} // namespace reggeon
