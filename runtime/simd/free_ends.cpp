// The ends of a ladder where an impact factor stands in for fixed momenta.
#include "runtime/simd/stages.hpp"

#include "core/limits.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/simd/free_ends.cpp"
#include <hwy/foreach_target.h>
#include "runtime/simd/vectors-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

constexpr double pi = std::numbers::pi;

struct Vector {
  F64 x;
  F64 y;
};

HWY_INLINE F64 square(const Vector& v) {
  return MulAdd(v.x, v.x, v.y * v.y);
}

HWY_INLINE Vector polar(F64 log_square, F64 turn) {
  const F64 modulus = Exp(f64, log_square * Set(f64, 0.5));
  const F64 angle = turn * Set(f64, 2 * pi);
  return {modulus * Cos(f64, angle), modulus * Sin(f64, angle)};
}

HWY_INLINE Vector choose(Mask<decltype(f64)> mask, const Vector& yes, const Vector& no) {
  return {IfThenElse(mask, yes.x, no.x), IfThenElse(mask, yes.y, no.y)};
}

HWY_INLINE Vector load_vector(const Batch& batch, std::size_t row, std::size_t lane) {
  return {Load(f64, batch.in[row] + lane), Load(f64, batch.in[row + 1] + lane)};
}

HWY_INLINE void store_vector(const Vector& v, Batch& batch, std::size_t row, std::size_t lane) {
  Store(v.x, f64, batch.in[row] + lane);
  Store(v.y, f64, batch.in[row + 1] + lane);
}

HWY_INLINE F64 number(std::size_t value) {
  return Set(f64, static_cast<double>(value));
}

/// Any one reggeon, at random, balances the others, so that each is sampled well when it is soft.
void top_momenta(Batch& batch) {
  // Products of a few squares within these bounds stay finite.
  constexpr double extreme = 1e50;
  const std::size_t reggeons = batch.integral.chain.reggeons;
  const F64 centre = Set(f64, batch.density.top_centre);
  const F64 width = Set(f64, batch.density.top_width);
  const F64 one = Set(f64, 1);
  const F64 log_extreme = Set(f64, std::log(extreme) + 1);
  const double cutoff = batch.integral.reggeon_cutoff();
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    const std::uint32_t* coordinate = batch.cube[batch.layout.top] + lane;
    const F64 balancing = Floor(uniform(coordinate) * number(reggeons));
    std::array<Vector, limits::reggeons> drawn;
    Vector rest{Set(f64, batch.integral.transfer.x), Set(f64, batch.integral.transfer.y)};
    for (std::size_t i = 0; i + 1 < reggeons; ++i) {
      const F64 u = uniform(coordinate + (2 * i + 1) * batch_size);
      const F64 log_square = MulAdd(Log(f64, u / (one - u)), width, centre);
      drawn[i] = polar(Clamp(log_square, Neg(log_extreme), log_extreme),
                       uniform(coordinate + (2 * i + 2) * batch_size));
      rest = {rest.x - drawn[i].x, rest.y - drawn[i].y};
    }
    F64 product = one;
    F64 inverse_sum = Zero(f64);
    auto inside = one > Zero(f64);
    for (std::size_t j = 0; j < reggeons; ++j) {
      Vector p = j + 1 < reggeons ? choose(number(j) < balancing, drawn[j], rest) : rest;
      p = j > 0 ? choose(number(j) > balancing, drawn[j - 1], p) : p;
      store_vector(p, batch, abi::in::top + 2 * j, lane);
      const F64 p2 = square(p);
      inside = And(inside, And(p2 > Set(f64, std::max(cutoff * cutoff, 1 / extreme)),
                               p2 < Set(f64, extreme)));
      const F64 fall =
          Exp(f64, Neg(Abs(Log(f64, Max(p2, Set(f64, 1 / extreme))) - centre) / width));
      // The density in d²p, times p².
      const F64 density = fall / ((one + fall) * (one + fall) * width * Set(f64, pi));
      product = product * density;
      inverse_sum = inverse_sum + p2 / density;
    }
    double* const jacobian = batch.jacobian[0] + lane;
    Store(IfThenElseZero(inside, Load(f64, jacobian) * number(reggeons) / (product * inverse_sum)),
          f64, jacobian);
  }
}

/// The soft-reggeon channel draws all rungs but one as usual. The last is aimed so that a reggeon r
/// leaves it with ln r² uniform between a floor and the hardest scale around.
class SoftChannel {
public:
  explicit SoftChannel(Batch& batch)
      : batch_(batch), chain_(batch.integral.chain), rungs_(batch.layout.rungs),
        lambda2_(batch.integral.lambda() * batch.integral.lambda()) {
    // With no cutoff, what lies below this floor is left to the usual channel.
    const double floor = std::max(batch.integral.reggeon_cutoff(), 1e-4 * batch.integral.lambda());
    floor_ = floor * floor;
  }

  void mix(std::size_t lane) {
    F64 scale = Set(f64, 8 * floor_);
    std::array<Vector, limits::reggeons> reggeons;
    for (std::size_t j = 0; j < chain_.reggeons; ++j) {
      reggeons[j] = load_vector(batch_, abi::in::top + 2 * j, lane);
      scale = Max(scale, square(reggeons[j]));
    }
    F64 hardest_drawn = Zero(f64);
    for (std::size_t rung = 0; rung < rungs_; ++rung) {
      const F64 k2 = square(load_vector(batch_, rung_row(rung, abi::rung::kx), lane));
      hardest_drawn = Max(hardest_drawn, IfThenZeroElse(is_aimed(rung, lane), k2));
    }
    const std::uint32_t* coordinate = batch_.cube[batch_.layout.soft] + lane;
    const auto at_a = uniform(coordinate) < Set(f64, batch_.density.soft_share / 2);
    const Vector soft =
        polar(MulAdd(uniform(coordinate + batch_size), log_range(Max(scale, hardest_drawn)),
                     Set(f64, std::log(floor_))),
              uniform(coordinate + 2 * batch_size));
    walk(reggeons, soft, at_a, lane);
    weigh(scale, lane);
  }

private:
  [[nodiscard]] HWY_INLINE Mask<decltype(f64)> is_aimed(std::size_t rung, std::size_t lane) const {
    return Load(f64, batch_.in[rung_row(rung, abi::rung::junction)] + lane) > Zero(f64);
  }

  [[nodiscard]] HWY_INLINE F64 log_range(F64 ceiling) const {
    return Log(f64, ceiling * Set(f64, 1 / floor_));
  }

  /// Aims the marked rung, and leaves k² and the squares of the two reggeons below each rung.
  HWY_INLINE void walk(std::array<Vector, limits::reggeons>& reggeons, const Vector& soft,
                       Mask<decltype(f64)> at_a, std::size_t lane) {
    for (std::size_t rung = 0; rung < rungs_; ++rung) {
      const F64 link = Load(f64, batch_.in[rung_row(rung, abi::rung::link)] + lane);
      Vector a = reggeons[0];
      Vector b = reggeons[1];
      for (std::size_t index = 1; index < chain_.link_count(); ++index) {
        a = choose(link == number(index), reggeons[chain_.link(index).a], a);
        b = choose(link == number(index), reggeons[chain_.link(index).b], b);
      }
      const Vector aim = choose(at_a, {soft.x - a.x, soft.y - a.y}, {b.x - soft.x, b.y - soft.y});
      const Vector k = choose(is_aimed(rung, lane), aim,
                              load_vector(batch_, rung_row(rung, abi::rung::kx), lane));
      store_vector(k, batch_, rung_row(rung, abi::rung::kx), lane);
      a = {a.x + k.x, a.y + k.y};
      b = {b.x - k.x, b.y - k.y};
      for (std::size_t index = 0; index < chain_.link_count(); ++index) {
        const Link ends = chain_.link(index);
        reggeons[ends.a] = choose(link == number(index), a, reggeons[ends.a]);
        reggeons[ends.b] = choose(link == number(index), b, reggeons[ends.b]);
      }
      Store(square(k), f64, batch_.scratch[3 * rung] + lane);
      Store(square(a), f64, batch_.scratch[3 * rung + 1] + lane);
      Store(square(b), f64, batch_.scratch[3 * rung + 2] + lane);
    }
  }

  /// 1/ρ
  [[nodiscard]] HWY_INLINE F64 stretch(F64 k2) const {
    const Profile& profile = batch_.density.profile;
    F64 found = Set(f64, profile.stretch[0]);
    for (std::size_t i = 1; i < Profile::pieces; ++i) {
      found =
          IfThenElse(k2 > Set(f64, batch_.knot_squares[i]), Set(f64, profile.stretch[i]), found);
    }
    return found;
  }

  struct Hardest {
    /// Its own density in x.
    F64 density;
    /// In the unit of the weights.
    F64 x;
  };

  [[nodiscard]] HWY_INLINE Hardest as_hardest(F64 k2) const {
    const HardestDensity& bins = batch_.density.hardest;
    const Profile& profile = batch_.density.profile;
    // A rung below λ is cut, and only needs to stay finite here.
    const F64 l = Max(Log(f64, Max(k2 * Set(f64, 1 / lambda2_), Set(f64, 1))), Set(f64, 1e-9));
    F64 width = Set(f64, bins.width[0]);
    for (std::size_t i = 1; i < HardestDensity::bins; ++i) {
      width = IfThenElse(l > Set(f64, bins.start[i]), Set(f64, bins.width[i]), width);
    }
    const F64 fall = Exp(f64, Min(Set(f64, bins.start.back()) - l, Zero(f64)) / width);
    F64 x = Zero(f64);
    for (std::size_t i = 0; i < Profile::pieces; ++i) {
      const F64 beyond = l - Set(f64, profile.start[i]);
      x = IfThenElse(
          beyond > Zero(f64),
          MulAdd(beyond, Set(f64, 1.0 / profile.stretch[i]), Set(f64, profile.start_x[i])), x);
    }
    return {fall * stretch(k2) / (width * number(HardestDensity::bins)),
            x * Set(f64, 1 / batch_.x_unit)};
  }

  /// Σ 1/r² over the two reggeons below a rung, where they lie in the channel's range.
  [[nodiscard]] HWY_INLINE F64 softness(std::size_t rung, std::size_t lane, F64 ceiling) const {
    F64 total = Zero(f64);
    for (std::size_t side = 1; side <= 2; ++side) {
      const F64 r2 = Load(f64, batch_.scratch[3 * rung + side] + lane);
      total = total + IfThenElseZero(And(r2 > Set(f64, floor_), r2 < ceiling), Set(f64, 1) / r2);
    }
    return total;
  }

  /// The usual channel has the density H(x1) / (n x1^(n-1)) in the rungs' x. Aiming one of the n
  /// rungs, at one of two sides, leaves the same for the other n - 1, times k² / (ρ r² range).
  HWY_INLINE void weigh(F64 scale, std::size_t lane) {
    F64 first = Zero(f64);
    F64 second = Zero(f64);
    for (std::size_t rung = 0; rung < rungs_; ++rung) {
      const F64 k2 = Load(f64, batch_.scratch[3 * rung] + lane);
      second = Max(second, Min(first, k2));
      first = Max(first, k2);
    }
    F64 stretches = Set(f64, 1);
    F64 aim_hardest = Zero(f64);
    F64 aim_other = Zero(f64);
    for (std::size_t rung = 0; rung < rungs_; ++rung) {
      const F64 k2 = Load(f64, batch_.scratch[3 * rung] + lane);
      const auto is_first = k2 == first;
      const F64 own_stretch = stretch(k2);
      const F64 term =
          k2 * own_stretch * softness(rung, lane, Max(scale, IfThenElse(is_first, second, first)));
      aim_hardest = aim_hardest + IfThenElseZero(is_first, term);
      aim_other = aim_other + IfThenZeroElse(is_first, term);
      stretches = stretches * own_stretch;
    }

    // All densities are in units of that of the usual channel.
    const Hardest one = as_hardest(first);
    const F64 unit = Set(f64, batch_.x_unit);
    F64 aimed = aim_hardest / (log_range(Max(scale, second)) * one.density);
    if (rungs_ > 1) {
      const Hardest two = as_hardest(second);
      const F64 others = aim_other / log_range(Max(scale, first));
      const F64 crowding = Min(power(one.x / two.x, rungs_ - 2), Set(f64, 1e200));
      aimed = (aimed * two.density * crowding + others) * one.x * unit / number(rungs_ - 1);
    }
    const double share = batch_.density.soft_share;
    const F64 mixture = MulAdd(aimed, Set(f64, share / 2), Set(f64, 1 - share));
    double* const jacobian = batch_.jacobian[0] + lane;
    Store(Load(f64, jacobian) * stretches * power(one.x, rungs_ - 1) / (one.density * mixture), f64,
          jacobian);
    Store(Set(f64, 1) - Set(f64, 1 - share) / mixture, f64, batch_.soft_odds[0] + lane);
  }

  Batch& batch_;
  Chain chain_;
  std::size_t rungs_;
  double lambda2_;
  double floor_;
};

void soft_channel(Batch& batch) {
  SoftChannel channel(batch);
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    channel.mix(lane);
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon::simd {

void draw_top(Batch& batch) {
  REGGEON_FOR_WIDTH(batch.integral.vector_width, top_momenta)(batch);
}

void mix_soft_channel(Batch& batch) {
  REGGEON_FOR_WIDTH(batch.integral.vector_width, soft_channel)(batch);
}

} // namespace reggeon::simd
#endif
