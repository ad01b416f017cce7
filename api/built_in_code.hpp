// The emitted code of generated/, which CMake compiles once for each vector width.
#pragma once

#include <reggeon/abi.hpp>

#include <cstddef>
#include <vector>

namespace reggeon {

/// One for each built-in kernel.
std::vector<const abi::Library*> built_in_libraries(std::size_t width);

} // namespace reggeon
