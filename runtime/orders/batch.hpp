// A batch of points on its way from the unit cube to its weights.
#pragma once

#include "runtime/orders/density.hpp"
#include "runtime/orders/integral.hpp"
#include "runtime/orders/layout.hpp"
#include "runtime/sampling/rows.hpp"

#include <array>
#include <cstdint>

namespace reggeon {

/// A rung before it is sorted into the ladder. The key orders the rungs and holds, from the top: a
/// zero bit, 27 bits of the rapidity fraction, 3 of the link, and a mark for a junction rung or,
/// with a free bottom end, an aimed one.
struct SortKey {
  static constexpr std::int32_t tag_mask = 15;
};

/// With a free bottom end, aimed rungs may come out harder than all that are drawn. The hardest
/// drawn one is among so many hardest of the point.
inline constexpr std::size_t ways_to_aim = 3;

struct Batch {
  Batch(const Integral& problem, const Layout& order, const Density& drawn_from);

  const Integral& integral;
  const Layout& layout;
  const Density& density;
  double x_unit;
  /// Model::scale
  double scale;
  /// Of one try to aim a rung: a point has one try between fixed momenta, and else one for each
  /// rung but the hardest drawn.
  double aim_chance;
  float log_lambda;
  /// 1 / |k| of the median hardest rung.
  float inverse_median;
  /// k² at the knots of the profile.
  std::array<double, Profile::pieces> knot_squares{};

  Rows<std::uint32_t> cube;
  /// The rungs: first the free ones from the hardest down, and after sorting from the top down.
  /// Single precision moves a momentum by 1e-7 of itself, and doubles the points per instruction.
  /// One more row of keys holds the junction's tree.
  Rows<std::int32_t> keys;
  Rows<float> kx;
  Rows<float> ky;

  Rows<double> in;
  Rows<double> out{abi::out::rows};
  /// Rows 0 and 1: the top and the bottom impact factor.
  Rows<double> impacts{2};
  /// 1 / density, up to a constant of the order; 0 for a point that is cut.
  Rows<double> jacobian{1};
  /// For the soft-reggeon channel.
  Rows<double> scratch;
  /// How many of its rungs are aimed, on average over the ways to arrive at the point.
  Rows<double> aimed_rungs{1};
  /// With a free bottom end: the chance that the hardest rung drawn is the hardest, the second, ...
  Rows<double> way_chances{ways_to_aim};
  /// The whole weight, without the Regge factor.
  Rows<double> weight{1};
};

} // namespace reggeon
