// The intercept as the settled slope of a fold: with a bottom end that scales as the leading
// eigenfunction does, FΦ goes as exp(ωY) at large Y.
#pragma once

#include "runtime/walkers/reduction.hpp"

#include <cstddef>
#include <vector>

namespace reggeon::walkers {

/// The values of ᾱY at which the fold is taken.
struct SlopeWindow {
  /// Rising from 0.
  std::vector<double> evolutions;
  /// Places in that list. The slope is measured from `first` to the end; `early` is at half of
  /// `first`, and `middle` halves the window.
  std::size_t early = 0;
  std::size_t first = 0;
  std::size_t middle = 0;
};

SlopeWindow slope_window(std::size_t reggeons);

/// The results of `settled_slope`, all in units of ᾱ.
namespace slope_result {
/// ω, the only one with a target. Its own error is what the start may have left in it.
inline constexpr std::size_t omega = 0;
/// The slope in the window's second half, less that in its first: 0 if it has settled.
inline constexpr std::size_t drift = 1;
/// From here on, the slope between each two neighbouring values, at their middle.
inline constexpr std::size_t steps = 2;
} // namespace slope_result

/// For one model whose rapidities are the window's values over ᾱ.
Reducer settled_slope(const SlopeWindow& window, double alpha_bar);

} // namespace reggeon::walkers
