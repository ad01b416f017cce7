// The soft-reggeon channel with a free bottom end.
//
// Each rung but the hardest drawn may be aimed, independently, so that one of its reggeons goes
// from p to r with the density 1/(4π |p|^½ |r|^(3/2)) for |r| < |p|. So the sampler can follow a
// cascade down to any scale. A few aimed rungs may come out harder than all that were
// drawn; a point with more is dropped, which keeps the ways to arrive at a point few.
#include "runtime/orders/soft_channels.hpp"
#include "support/limits.hpp"

#include <algorithm>
#include <array>
#include <utility>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/orders/simd/soft_free_end.cpp"
#include <hwy/foreach_target.h>
#include "runtime/orders/simd/density-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

/// For an aimed rung, which arrives as the direction of r times 1 + u at a, or 2 + u at b.
HWY_INLINE Vector aim(const Vector& coded, const Vector& a, const Vector& b) {
  const F64 length = Sqrt(square(coded));
  const auto at_a = length < Set(f64, 2);
  const F64 u = length - IfThenElse(at_a, Set(f64, 1), Set(f64, 2));
  const F64 factor = u * u * Sqrt(square(choose(at_a, a, b))) / length;
  const Vector r{factor * coded.x, factor * coded.y};
  return choose(at_a, minus(r, a), minus(b, r));
}

/// π times the density of going from p to r.
HWY_INLINE F64 aimed_density(const Vector& p, const Vector& r) {
  const F64 p2 = square(p);
  const F64 r2 = square(r);
  return IfThenElseZero(r2 < p2, Set(f64, 0.25) / (r2 * Sqrt(Sqrt(p2 / r2))));
}

/// Aims the rungs. Leaves two rows of scratch for each: k², and π k² times its density if aimed.
/// Gives the largest k² of those that were drawn.
HWY_INLINE F64 walk(const Chain chain, std::size_t rungs, Rows<double>& in, Rows<double>& scratch,
                    std::size_t lane) {
  std::array<Vector, limits::reggeons> reggeons;
  for (std::size_t j = 0; j < chain.reggeons; ++j) {
    reggeons[j] = load_vector(in, abi::in::top + 2 * j, lane);
  }
  F64 hardest_drawn = Zero(f64);
  for (std::size_t rung = 0; rung < rungs; ++rung) {
    const F64 link = rung_link(in, rung, lane);
    Vector a = reggeons[0];
    Vector b = reggeons[1];
    for (std::size_t index = 1; index < chain.link_count(); ++index) {
      a = choose(link == number(index), reggeons[chain.link(index).a], a);
      b = choose(link == number(index), reggeons[chain.link(index).b], b);
    }
    // The sort carried the mark of an aimed rung in the place of a junction's.
    double* const mark = in[rung_row(rung, abi::rung::junction)] + lane;
    const auto aimed = Load(f64, mark) > Zero(f64);
    Store(Zero(f64), f64, mark);
    Vector k = rung_momentum(in, rung, lane);
    k = choose(aimed, aim(k, a, b), k);
    store_vector(k, in, rung_row(rung, abi::rung::kx), lane);
    const Vector a_below = plus(a, k);
    const Vector b_below = minus(b, k);
    for (std::size_t index = 0; index < chain.link_count(); ++index) {
      const Link ends = chain.link(index);
      reggeons[ends.a] = choose(link == number(index), a_below, reggeons[ends.a]);
      reggeons[ends.b] = choose(link == number(index), b_below, reggeons[ends.b]);
    }
    const F64 k2 = square(k);
    Store(k2, f64, scratch[2 * rung] + lane);
    Store(k2 * Set(f64, 0.5) * (aimed_density(a, a_below) + aimed_density(b, b_below)), f64,
          scratch[2 * rung + 1] + lane);
    hardest_drawn = Max(hardest_drawn, IfThenZeroElse(aimed, k2));
  }
  return hardest_drawn;
}

/// There is one way to arrive at a point for each of its hardest rungs: that it is the hardest
/// drawn, and those above it are aimed. Densities are in the rungs' x, and in units of the one with
/// no rung aimed.
HWY_INLINE void weigh(const RungDensity& usual, std::size_t rungs, Rows<double>& scratch,
                      Rows<double>& jacobians, Origins& origins, std::size_t lane,
                      F64 hardest_drawn) {
  std::array<F64, ways_to_aim> largest;
  largest.fill(Zero(f64));
  F64 stretches = Set(f64, 1);
  for (std::size_t rung = 0; rung < rungs; ++rung) {
    F64 k2 = Load(f64, scratch[2 * rung] + lane);
    const F64 own_stretch = stretch(usual, k2);
    stretches = stretches * own_stretch;
    double* const aimed = scratch[2 * rung + 1] + lane;
    Store(Load(f64, aimed) * own_stretch * Set(f64, usual.aim_chance), f64, aimed);
    for (F64& place : largest) {
      k2 = Min(k2, std::exchange(place, Max(place, k2)));
    }
  }

  const Hardest one = as_hardest(usual, largest[0]);
  const F64 drawn = Set(f64, 1 - usual.aim_chance);
  std::array<F64, ways_to_aim> ways;
  ways.fill(Zero(f64));
  F64 aimed_count = Zero(f64);
  for (std::size_t way = 0; way < std::min(ways_to_aim, rungs); ++way) {
    const Hardest own = way == 0 ? one : as_hardest(usual, largest[way]);
    const F64 x = own.x * Set(f64, usual.x_unit);
    F64 density = own.density / one.density * Min(power(one.x / own.x, rungs - 1), Set(f64, 1e200));
    for (std::size_t rung = 0; rung < rungs; ++rung) {
      const F64 k2 = Load(f64, scratch[2 * rung] + lane);
      const F64 aimed = x * Load(f64, scratch[2 * rung + 1] + lane);
      const auto below = k2 < largest[way];
      density = density *
                IfThenElse(k2 == largest[way], Set(f64, 1), aimed + IfThenElseZero(below, drawn));
      aimed_count =
          way == 0 ? aimed_count + IfThenElseZero(below, aimed / (aimed + drawn)) : aimed_count;
    }
    ways[way] = density;
  }
  if (rungs == 1) {
    // A lone rung may be aimed itself.
    ways[0] = drawn;
    ways[1] = Load(f64, scratch[1] + lane) / one.density;
  }

  F64 mixture = Zero(f64);
  for (const F64& way : ways) {
    mixture = mixture + way;
  }
  for (std::size_t way = 0; way < ways_to_aim; ++way) {
    Store(ways[way] / mixture, f64, origins.way_chances[way] + lane);
  }
  Store(aimed_count + Set(f64, 1) - ways[0] / mixture, f64, origins.aimed_rungs[0] + lane);
  double* const jacobian = jacobians[0] + lane;
  const F64 volume = stretches * power(one.x, rungs - 1) / (one.density * mixture);
  Store(IfThenElseZero(largest.back() <= hardest_drawn, Load(f64, jacobian) * volume), f64,
        jacobian);
}

void mix_free_end(const Chain& chain, std::size_t rungs, const RungDensity& usual, Rows<double>& in,
                  Rows<double>& scratch, Rows<double>& jacobian, Origins& origins) {
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    weigh(usual, rungs, scratch, jacobian, origins, lane, walk(chain, rungs, in, scratch, lane));
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon {

void SoftFreeEnd::mix(Rows<double>& in, Rows<double>& jacobian, Origins& origins) {
  const auto run = REGGEON_FOR_WIDTH(integral_.tuning.vector_width, mix_free_end);
  run(integral_.model.chain, rungs_, density_, in, scratch_, jacobian, origins);
}

} // namespace reggeon
#endif
