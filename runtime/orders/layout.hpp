// What all batches of one order have in common.
#pragma once

#include "runtime/orders/integral.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace reggeon {

/// The coordinates of the unit cube that one free rung takes.
struct RungCoordinates {
  std::size_t modulus = 0;
  std::size_t angle = 0;
  /// Its link and its rapidity together; for a single word, its place among the free rungs.
  std::size_t place = 0;
  /// For the leaning rungs, the link has a coordinate of its own.
  std::size_t link = 0;
  /// With a free bottom end: whether it is aimed, at which side, and how far.
  std::optional<std::size_t> aim;
};

/// Compare and exchange each pair in turn, and any list of that length is sorted.
using SortingNetwork = std::vector<std::array<std::uint16_t, 2>>;

/// Batcher's merge exchange (Knuth, The Art of Computer Programming 3, 5.2.2, algorithm M).
SortingNetwork sorting_network(std::size_t length);

struct Layout {
  Layout(const Integral& integral, std::size_t rung_count);

  std::size_t rungs;
  std::size_t free_rungs;
  /// Whether some of the points aim a rung at making a reggeon soft.
  bool soft_channel;
  /// So many of the hardest rungs lean towards the links on which they cost least.
  std::size_t leaning_rungs = 0;

  // Sobol's first coordinates are its most even, so they go to what matters most.
  std::size_t dimensions = 0;
  /// From the hardest down.
  std::vector<RungCoordinates> free;
  /// Of the junction's rungs; for a single word, of all.
  std::vector<std::size_t> fractions;
  std::size_t tree = 0;
  /// For a single word: which rung on each link of the tree joins the junction.
  std::vector<std::size_t> junction_choice;
  /// Between fixed momenta: whether to aim at a soft reggeon and at which; then its modulus and its
  /// angle.
  std::size_t soft = 0;
  /// Which top momentum balances the others; then a modulus and an angle for each of those.
  std::size_t top = 0;

  /// For a single word between fixed momenta.
  std::vector<std::size_t> first_junction_rungs;
  SortingNetwork all_network;
  SortingNetwork free_network;
};

} // namespace reggeon
