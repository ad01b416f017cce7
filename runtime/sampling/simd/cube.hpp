// The vectorised part of `Points`. Each function takes the vector width to run at.
#pragma once

#include "runtime/sampling/points.hpp"

#include <cstddef>
#include <cstdint>
#include <span>

namespace reggeon::simd {

void sobol_points(std::size_t width, std::span<const Points::Dimension> dimensions,
                  Rows<std::uint32_t>& cube);
void pseudo_random_points(std::size_t width, std::span<const Points::Dimension> dimensions,
                          std::uint32_t index, Rows<std::uint32_t>& cube);

} // namespace reggeon::simd
