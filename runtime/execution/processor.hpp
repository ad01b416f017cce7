// The vector instructions of the machine that is running.
#pragma once

#include <cstddef>
#include <string_view>

namespace reggeon {

/// Doubles per instruction: 8 with AVX-512, 4 with AVX2 and FMA, otherwise 2, as on Arm.
std::size_t widest_vector();

std::string_view instruction_set(std::size_t width);

} // namespace reggeon
