// Features that follow the signs of a long closed chain's wave function at q = 0.
//
// With u = p/|p| as a complex number, a string is u₁ ū₂ u₃ ū₄ … over an even number of neighbouring
// reggeons. Those are phases of cross ratios of the chain's dual points and infinity, which
// is natural for a kernel with dual conformal symmetry (arXiv:0908.2568). A few dozen of them stand
// for thousands of terms of a polynomial.
#pragma once

#include "runtime/walkers/step.hpp"

#include <cstddef>

namespace reggeon::walkers {

/// For each length: sums over all strings of that length, each times what its momenta are like.
inline constexpr std::size_t string_sums = 5;
/// An odd ring cannot alternate all the way round. It also gets sums over strings that end in the
/// total momentum of two or three reggeons.
inline constexpr std::size_t merged_sums = 5;

/// The real part of every string, and then the sums. A whole ring's string is the same from any
/// start.
constexpr std::size_t string_features(std::size_t reggeons) {
  // Shorter chains have cells that are small enough for polynomials.
  if (reggeons <= 4) {
    return 0;
  }
  return reggeons * ((reggeons - 1) / 2) + (reggeons + 1) % 2 +
         (string_sums + reggeons % 2 * merged_sums) * (reggeons / 2);
}

/// Writes them for each walker at every `stride` numbers. `unit` is a typical momentum.
void write_strings(const Crowd& crowd, double unit, float* features, std::size_t stride,
                   std::size_t vector_width);

} // namespace reggeon::walkers
