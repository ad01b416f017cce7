// What the stages of the sampler hand to each other, for one batch of points.
#pragma once

#include "runtime/sampling/rows.hpp"

#include <cstddef>
#include <cstdint>

namespace reggeon {

/// A row for each coordinate of the unit cube; Layout says which is whose.
using Cube = Rows<std::uint32_t>;

/// A rung before it is sorted into the ladder. The key orders the rungs and holds, from the top: a
/// zero bit, 27 bits of the rapidity fraction, 3 of the link, and a mark for a junction rung or,
/// with a free bottom end, an aimed one.
struct SortKey {
  static constexpr std::int32_t tag_mask = 15;
};

/// First the free rungs from the hardest down, and after sorting all from the top down. Single
/// precision moves a momentum by 1e-7 of itself, and doubles the points per instruction.
struct DrawnRungs {
  explicit DrawnRungs(std::size_t rungs) : keys(rungs + 1), kx(rungs + 1), ky(rungs + 1) {}

  /// The row after the last rung holds the junction's tree.
  Rows<std::int32_t> keys;
  Rows<float> kx;
  Rows<float> ky;
};

/// With a free bottom end, aimed rungs may come out harder than all that are drawn. The hardest
/// drawn one is among so many hardest of the point.
inline constexpr std::size_t ways_to_aim = 3;

/// What a soft channel knows of the ways to arrive at each point.
struct Origins {
  /// How many of its rungs are aimed, on average over those ways.
  Rows<double> aimed_rungs{1};
  /// With a free bottom end: the chance that the hardest rung drawn is the hardest, the second, ...
  Rows<double> way_chances{ways_to_aim};
};

/// The points of a batch once they are weighed. Only the sampler that made them can change them.
struct Batch {
  /// The ladder's input and output.
  const Rows<double>& in;
  const Rows<double>& out;
  /// 1 / density, up to a constant of the order; 0 for a point that is cut.
  const Rows<double>& jacobian;
  /// Rows 0 and 1: the top and the bottom impact factor.
  const Rows<double>& impacts;
  /// The whole weight, without the Regge factor.
  const Rows<double>& weight;
  const Origins& origins;
};

} // namespace reggeon
