// The soft-reggeon channel between fixed momenta, for kernels whose weights need it.
//
// It draws all free rungs but one as usual. The last arrives with zero momentum, and is aimed so
// that some reggeon r gets ln r² uniform within a range.
//
// A segment is a stretch of one reggeon below a rung. The junction takes back whatever a free rung
// carries, so a segment's momentum holds a rung's with the coefficient 0 or ±1: not 0 if the
// segment lies on the closed path of that momentum. The channel picks one of the integral's soft
// segments, and aims the rung at it; a point whose coefficient is 0 is dropped.
#include "runtime/orders/soft_channels.hpp"

#include <algorithm>
#include <array>
#include <cmath>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/orders/simd/soft_fixed_end.cpp"
#include <hwy/foreach_target.h>
#include "runtime/orders/simd/density-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

/// What SoftFixedEnd::mix reads, and what it writes.
struct Work {
  const Integral& integral;
  const Layout& layout;
  const RungDensity& usual;
  double scale;
  const Cube& cube;
  Rows<double>& in;
  Rows<double>& scratch;
  Rows<double>& jacobian;
  Origins& origins;
};

/// The lower end of the range of r². With no cutoff, what lies below is left to the usual channel.
HWY_INLINE double softest_square(const Integral& integral) {
  const double floor = std::max(integral.model.reggeon_cutoff(), 1e-4 * integral.model.lambda());
  return floor * floor;
}

/// The usual channel has the density H(x1) / (m x1^(m-1)) in the x of its m free rungs. Aiming any
/// one of them leaves the same for the other m - 1. In units of the usual channel that is
/// `hardest` or `other`, by the rung aimed, times k² / (ρ r² range), summed over the ways to aim.
struct Mixture {
  /// `first` and `second` are the two largest k² of the free rungs.
  HWY_INLINE Mixture(const Work& work, F64 first, F64 second) : one(as_hardest(work.usual, first)) {
    const std::size_t free = work.layout.free_rungs;
    hardest = Set(f64, 1) / one.density;
    other = Zero(f64);
    if (free > 1) {
      const Hardest two = as_hardest(work.usual, second);
      other = one.x * Set(f64, work.usual.x_unit / static_cast<double>(free - 1));
      hardest =
          hardest * other * two.density * Min(power(one.x / two.x, free - 2), Set(f64, 1e200));
    }
  }

  /// `aimed` is the soft channel's density in those units, and `stretches` is Π 1/ρ.
  HWY_INLINE void weigh(const Work& work, std::size_t lane, F64 aimed, F64 stretches) const {
    const double share = work.usual.aim_chance;
    const F64 mixture = MulAdd(aimed, Set(f64, share), Set(f64, 1 - share));
    double* const jacobian = work.jacobian[0] + lane;
    const F64 volume = stretches * power(one.x, work.layout.free_rungs - 1);
    Store(Load(f64, jacobian) * volume / (one.density * mixture), f64, jacobian);
    Store(Set(f64, 1) - Set(f64, 1 - share) / mixture, f64, work.origins.aimed_rungs[0] + lane);
  }

  Hardest one;
  F64 hardest;
  F64 other;
};

/// Rows of scratch. For each rung: what aiming it is worth. Then for each soft reggeon and rung:
/// the segment's momentum, the aimed rung's coefficient in it, and 1 if it is one of the soft
/// segments.
struct Segment {
  std::size_t momentum;
  std::size_t coefficient;
  std::size_t counts;
};

HWY_INLINE Segment segment_rows(const Work& work, std::size_t soft_reggeon, std::size_t rung) {
  const std::size_t first = work.layout.rungs * (1 + 4 * soft_reggeon) + 4 * rung;
  return {first, first + 2, first + 3};
}

/// One of the two links at a reggeon.
struct Side {
  /// Its number; beyond the end of an open chain, one that no rung has.
  double link = -1;
  /// What the reggeon gains from a rung on it, and which way round the ring the link points.
  double gain = 0;
  double way = 0;
  /// Its total momentum, if the closing link carries none.
  Momentum total;
  bool makes_soft = false;
};

Side side_of(const Integral& integral, std::size_t link, std::size_t reggeon) {
  if (link >= integral.model.chain.link_count()) {
    return {};
  }
  const bool closing = link + 1 == integral.model.chain.reggeons;
  Side side{static_cast<double>(link),
            integral.model.chain.link(link).a == reggeon ? 1.0 : -1.0,
            closing ? -1.0 : 1.0,
            {},
            false};
  for (std::size_t j = 0; j <= link && !closing; ++j) {
    side.total.x += integral.model.bottom_momenta()[j].x - integral.model.top_momenta()[j].x;
    side.total.y += integral.model.bottom_momenta()[j].y - integral.model.top_momenta()[j].y;
  }
  return side;
}

std::array<Side, 2> sides_of(const Integral& integral, const SoftReggeon& soft) {
  const std::size_t reggeons = integral.model.chain.reggeons;
  std::array<Side, 2> sides;
  for (std::size_t i = 0; i < 2; ++i) {
    const std::size_t link = (soft.reggeon + i * (reggeons - 1)) % reggeons;
    sides[i] = side_of(integral, link, soft.reggeon);
    sides[i].makes_soft = soft.below_link[link];
  }
  return sides;
}

HWY_INLINE Vector constant(const Momentum& p) {
  return {Set(f64, p.x), Set(f64, p.y)};
}

HWY_INLINE F64 ones(Lanes64 mask) {
  return IfThenElseZero(mask, Set(f64, 1));
}

class Channel {
public:
  HWY_INLINE Channel(const Work& work, std::size_t lane)
      : work_(work), integral_(work.integral), lane_(lane), rungs_(work.layout.rungs),
        floor_(softest_square(integral_)), ceiling_(std::max(work.scale * work.scale, 8 * floor_)),
        spare_(integral_.model.chain.closed() ? Load(f64, work.in[abi::in::tree] + lane)
                                              : Set(f64, -2)),
        spare_way_(IfThenElse(spare_ == number(integral_.model.chain.reggeons - 1), Set(f64, -1),
                              Set(f64, 1))),
        aimed_rung_(Set(f64, -1)), aimed_link_(Set(f64, -3)), count_(Zero(f64)),
        ring_(constant({})) {}

  HWY_INLINE void mix() {
    survey();
    for (std::size_t i = 0; i < integral_.tuning.soft_reggeons.size(); ++i) {
      walk(i);
    }
    weigh(aim());
  }

private:
  [[nodiscard]] HWY_INLINE F64 in_junction(std::size_t rung) const {
    return Load(f64, work_.in[rung_row(rung, abi::rung::junction)] + lane_);
  }
  [[nodiscard]] HWY_INLINE double* scratch(std::size_t row) const {
    return work_.scratch[row] + lane_;
  }

  /// Finds the aimed rung, and the flow round the ring that the link outside the tree dictates.
  HWY_INLINE void survey() {
    for (std::size_t rung = 0; rung < rungs_; ++rung) {
      const Vector k = rung_momentum(work_.in, rung, lane_);
      const F64 link = rung_link(work_.in, rung, lane_);
      const auto aimed = square(k) + in_junction(rung) == Zero(f64);
      aimed_rung_ = IfThenElse(aimed, number(rung), aimed_rung_);
      aimed_link_ = IfThenElse(aimed, link, aimed_link_);
      ring_ = add_times(IfThenElseZero(link == spare_, spare_way_), k, ring_);
    }
    for (std::size_t link = 0; link + 1 < integral_.model.chain.reggeons; ++link) {
      ring_ = choose(spare_ == number(link),
                     minus(ring_, constant(side_of(integral_, link, 0).total)), ring_);
    }
  }

  /// 1 where the junction has taken back a momentum put on this side, given the rungs it has
  /// passed.
  [[nodiscard]] HWY_INLINE F64 returned(const std::array<Side, 2>& sides,
                                        const std::array<F64, 2>& passed, std::size_t i) const {
    return IfThenElse(spare_ == Set(f64, sides[i].link), passed[1 - i], passed[i]);
  }

  /// 1 where the link outside the tree does not touch the reggeon.
  [[nodiscard]] HWY_INLINE F64 spare_is_far(const std::array<Side, 2>& sides) const {
    return ones(Not(Or(spare_ == Set(f64, sides[0].link), spare_ == Set(f64, sides[1].link))));
  }

  /// Fills the rows of one reggeon's segments, with the aimed rung still at zero.
  HWY_INLINE void walk(std::size_t index) {
    const SoftReggeon& soft = integral_.tuning.soft_reggeons[index];
    const std::array<Side, 2> sides = sides_of(integral_, soft);
    std::array<Vector, 2> junction;
    for (std::size_t i = 0; i < 2; ++i) {
      junction[i] = add_times(Set(f64, sides[i].way), ring_, constant(sides[i].total));
      for (std::size_t rung = 0; rung < rungs_; ++rung) {
        junction[i] =
            add_times(Neg(ones(rung_link(work_.in, rung, lane_) == Set(f64, sides[i].link))),
                      rung_momentum(work_.in, rung, lane_), junction[i]);
      }
    }
    const F64 round_the_ring =
        IfThenElseZero(aimed_link_ == spare_, spare_is_far(sides) * spare_way_) *
        Set(f64, sides[0].way * sides[0].gain);
    Vector r = constant(integral_.model.top_momenta()[soft.reggeon]);
    std::array<F64, 2> passed = {Zero(f64), Zero(f64)};
    for (std::size_t rung = 0; rung < rungs_; ++rung) {
      F64 counts = Zero(f64);
      for (std::size_t i = 0; i < 2; ++i) {
        const F64 here = ones(rung_link(work_.in, rung, lane_) == Set(f64, sides[i].link));
        r = add_times(
            here * Set(f64, sides[i].gain),
            add_times(in_junction(rung), junction[i], rung_momentum(work_.in, rung, lane_)), r);
        passed[i] = MulAdd(here, in_junction(rung), passed[i]);
        counts = sides[i].makes_soft ? counts + here : counts;
      }
      F64 coefficient = round_the_ring * (passed[0] - passed[1]);
      for (std::size_t i = 0; i < 2; ++i) {
        const F64 carried = ones(aimed_rung_ <= number(rung)) - returned(sides, passed, i);
        coefficient = IfThenElse(aimed_link_ == Set(f64, sides[i].link),
                                 carried * Set(f64, sides[i].gain), coefficient);
      }
      const Segment rows = segment_rows(work_, index, rung);
      store_vector(r, work_.scratch, rows.momentum, lane_);
      Store(coefficient, f64, scratch(rows.coefficient));
      Store(counts, f64, scratch(rows.counts));
      count_ = count_ + counts;
    }
  }

  /// Gives the aimed rung its momentum, which is zero in the usual channel.
  HWY_INLINE Vector aim() {
    const std::uint32_t* coordinate = work_.cube[work_.layout.soft] + lane_;
    const Vector soft =
        polar(MulAdd(uniform(coordinate + batch_size), Set(f64, std::log(ceiling_ / floor_)),
                     Set(f64, std::log(floor_))),
              uniform(coordinate + 2 * batch_size));
    // A point of the channel has this coordinate below the channel's share.
    F64 to_skip = Floor(uniform(coordinate) * Set(f64, 1 / work_.usual.aim_chance) * count_);
    Vector k = constant({});
    for (std::size_t index = 0; index < integral_.tuning.soft_reggeons.size(); ++index) {
      for (std::size_t rung = 0; rung < rungs_; ++rung) {
        const Segment rows = segment_rows(work_, index, rung);
        const F64 counts = Load(f64, scratch(rows.counts));
        k = add_times(
            IfThenElseZero(to_skip == Zero(f64), counts * Load(f64, scratch(rows.coefficient))),
            minus(soft, load_vector(work_.scratch, rows.momentum, lane_)), k);
        to_skip = to_skip - counts;
      }
    }
    // A rung that stays at zero falls to the cut, which drops the point.
    for (std::size_t rung = 0; rung < rungs_; ++rung) {
      store_vector(choose(aimed_rung_ == number(rung), k, rung_momentum(work_.in, rung, lane_)),
                   work_.in, rung_row(rung, abi::rung::kx), lane_);
    }
    return k;
  }

  /// Σ 1/r² over one reggeon's soft segments, each times the worth of the rungs that can aim at it.
  [[nodiscard]] HWY_INLINE F64 sum_over_segments(std::size_t index, const Vector& aimed) const {
    const std::array<Side, 2> sides = sides_of(integral_, integral_.tuning.soft_reggeons[index]);
    std::array<F64, 2> passed = {Zero(f64), Zero(f64)};
    std::array<F64, 2> worth_above = passed;
    std::array<F64, 2> softness_above = passed;
    F64 ring_worth = Zero(f64);
    F64 ring_softness = Zero(f64);
    F64 total = Zero(f64);
    for (std::size_t rung = 0; rung < rungs_; ++rung) {
      const F64 link = rung_link(work_.in, rung, lane_);
      const F64 worth = Load(f64, scratch(rung));
      const Segment rows = segment_rows(work_, index, rung);
      const F64 r2 = square(add_times(Load(f64, scratch(rows.coefficient)), aimed,
                                      load_vector(work_.scratch, rows.momentum, lane_)));
      const F64 softness = IfThenElseZero(And(r2 > Set(f64, floor_), r2 < Set(f64, ceiling_)),
                                          Load(f64, scratch(rows.counts)) / r2);
      for (std::size_t i = 0; i < 2; ++i) {
        const F64 here = ones(link == Set(f64, sides[i].link));
        passed[i] = MulAdd(here, in_junction(rung), passed[i]);
        worth_above[i] = MulAdd(here, worth, worth_above[i]);
        // This rung reaches the segments above it, back to the junction.
        total = MulAdd(here * worth, softness_above[i], total);
      }
      for (std::size_t i = 0; i < 2; ++i) {
        // Above the junction, this segment is reached by the rungs above it.
        const F64 below_junction = returned(sides, passed, i);
        total = MulAdd(NegMulAdd(below_junction, softness, softness), worth_above[i], total);
        softness_above[i] = MulAdd(below_junction, softness, softness_above[i]);
      }
      ring_worth = ring_worth + IfThenElseZero(link == spare_, worth);
      ring_softness = MulAdd(Abs(passed[0] - passed[1]), softness, ring_softness);
    }
    return MulAdd(spare_is_far(sides) * ring_worth, ring_softness, total);
  }

  HWY_INLINE void weigh(const Vector& aimed) {
    F64 first = Zero(f64);
    F64 second = Zero(f64);
    for (std::size_t rung = 0; rung < rungs_; ++rung) {
      const F64 k2 = square(rung_momentum(work_.in, rung, lane_));
      second = Max(second, Min(first, k2));
      first = Max(first, k2);
    }
    const Mixture mixture(work_, first, second);
    F64 stretches = Set(f64, 1);
    for (std::size_t rung = 0; rung < rungs_; ++rung) {
      const F64 k2 = square(rung_momentum(work_.in, rung, lane_));
      const F64 own_stretch = IfThenElse(k2 > Zero(f64), stretch(work_.usual, k2), Set(f64, 1));
      Store(k2 * own_stretch * IfThenElse(k2 == first, mixture.hardest, mixture.other), f64,
            scratch(rung));
      stretches = stretches * own_stretch;
    }
    F64 total = Zero(f64);
    for (std::size_t index = 0; index < integral_.tuning.soft_reggeons.size(); ++index) {
      total = total + sum_over_segments(index, aimed);
    }
    mixture.weigh(work_, lane_,
                  total / (Max(count_, Set(f64, 1)) * Set(f64, std::log(ceiling_ / floor_))),
                  stretches);
  }

  const Work& work_;
  const Integral& integral_;
  std::size_t lane_;
  std::size_t rungs_;
  /// The range of r².
  double floor_;
  double ceiling_;
  /// The link outside the tree.
  F64 spare_;
  F64 spare_way_;
  F64 aimed_rung_;
  F64 aimed_link_;
  /// Of the soft segments.
  F64 count_;
  Vector ring_;
};

void mix_fixed_end(const Integral& integral, const Layout& layout, const RungDensity& usual,
                   double scale, const Cube& cube, Rows<double>& in, Rows<double>& scratch,
                   Rows<double>& jacobian, Origins& origins) {
  const Work work{integral, layout, usual, scale, cube, in, scratch, jacobian, origins};
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    Channel(work, lane).mix();
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon {

void SoftFixedEnd::mix(const Cube& cube, Rows<double>& in, Rows<double>& jacobian,
                       Origins& origins) {
  const auto run = REGGEON_FOR_WIDTH(integral_.tuning.vector_width, mix_fixed_end);
  run(integral_, layout_, density_, scale_, cube, in, scratch_, jacobian, origins);
}

} // namespace reggeon
#endif
