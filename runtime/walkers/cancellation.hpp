// Cancels the signs of neighbouring walkers.
//
// In each leaf, a cell of the grid with few enough walkers, the signs are fitted by a few smooth
// terms, by least squares with the weights' moduli. The fit then takes the place of each sign. The
// leaf keeps its moment of each term, and opposite weights vanish at the next comb. What is lost
// are the other moments: a bias, which falls as the population grows.
#pragma once

#include "runtime/walkers/fit.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace reggeon::walkers {

/// A walker's key above its number in the population.
using Entry = std::uint64_t;

inline std::uint32_t walker_of(Entry entry) {
  return static_cast<std::uint32_t>(entry);
}

/// Sorts by the lowest `bits` bits of the keys, and keeps the order of equal ones. `spare` is as
/// long as `entries`.
void sort_entries(std::vector<Entry>& entries, std::vector<Entry>& spare, std::size_t bits);

/// Places in the sorted order.
struct Leaf {
  std::uint32_t first = 0;
  std::uint32_t count = 0;
};

/// The leaves that hold both signs. `weights` are in the order of the sorted `entries`. Walkers
/// whose keys differ above the lowest `cell_bits` never share a leaf.
std::vector<Leaf> mixed_leaves(std::span<const Entry> entries, std::span<const float> weights,
                               std::size_t cell_bits, const Fit& fit);

/// Replaces the weights in each leaf. `features` are by walker.
void fit_signs(const Fit& fit, std::span<const Leaf> leaves, std::span<const Entry> entries,
               const float* features, std::span<float> weights, std::size_t vector_width);

} // namespace reggeon::walkers
