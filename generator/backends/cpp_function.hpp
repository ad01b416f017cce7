// From an instruction list to a C++ function.
#pragma once

#include "generator/ir/program.hpp"

#include <string>

namespace reggeon {

/// The shortest literal of type double. fmt's own form of it depends on its version.
std::string cpp_number(double number);

/// The head of an abi::Function, with no `;` or body.
std::string cpp_signature(const std::string& name);

/// Its definition, for the namespace of <reggeon/lanes.hpp>.
std::string cpp_function(const std::string& name, const Program& program);

} // namespace reggeon
