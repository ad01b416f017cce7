// The code of <reggeon/lanes.hpp>, as compiled into this library for the JIT to call, and as text.
#pragma once

#include "generator/ir/routines.hpp"

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace reggeon {

/// Of a function that takes and gives vectors of `width` doubles, or plain doubles for the width 1.
std::uintptr_t routine_address(Routine routine, std::size_t width);

/// The headers, each after those that it needs.
std::vector<std::string_view> lanes_headers();

} // namespace reggeon
