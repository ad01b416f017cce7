#include "runtime/orders/top_momenta.hpp"
#include "support/limits.hpp"

#include <algorithm>
#include <array>
#include <cmath>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/orders/simd/top_momenta.cpp"
#include <hwy/foreach_target.h>
#include "runtime/sampling/simd/momenta-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

void top_momenta(const TopMomenta& from, const Cube& cube, Rows<double>& in,
                 Rows<double>& jacobians) {
  // Products of a few squares within these bounds stay finite.
  constexpr double extreme = 1e50;
  const std::size_t reggeons = from.model.chain.reggeons;
  const F64 centre = Set(f64, from.centre);
  const F64 width = Set(f64, from.width);
  const F64 one = Set(f64, 1);
  const F64 log_extreme = Set(f64, std::log(extreme) + 1);
  const double cutoff = from.model.reggeon_cutoff();
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    const std::uint32_t* coordinate = cube[from.first_coordinate] + lane;
    const F64 balancing = Floor(uniform(coordinate) * number(reggeons));
    std::array<Vector, limits::reggeons> drawn;
    Vector rest{Set(f64, from.model.transfer.x), Set(f64, from.model.transfer.y)};
    for (std::size_t i = 0; i + 1 < reggeons; ++i) {
      const F64 u = uniform(coordinate + (2 * i + 1) * batch_size);
      const F64 log_square = MulAdd(Log(f64, u / (one - u)), width, centre);
      drawn[i] = polar(Clamp(log_square, Neg(log_extreme), log_extreme),
                       uniform(coordinate + (2 * i + 2) * batch_size));
      rest = minus(rest, drawn[i]);
    }
    F64 product = one;
    F64 inverse_sum = Zero(f64);
    auto inside = one > Zero(f64);
    for (std::size_t j = 0; j < reggeons; ++j) {
      Vector p = j + 1 < reggeons ? choose(number(j) < balancing, drawn[j], rest) : rest;
      p = j > 0 ? choose(number(j) > balancing, drawn[j - 1], p) : p;
      store_vector(p, in, abi::in::top + 2 * j, lane);
      const F64 p2 = square(p);
      inside = And(inside, And(p2 > Set(f64, std::max(cutoff * cutoff, 1 / extreme)),
                               p2 < Set(f64, extreme)));
      const F64 fall =
          Exp(f64, Neg(Abs(Log(f64, Max(p2, Set(f64, 1 / extreme))) - centre) / width));
      // The density in d²p, times p².
      const F64 density = fall / ((one + fall) * (one + fall) * width * Set(f64, std::numbers::pi));
      product = product * density;
      inverse_sum = inverse_sum + p2 / density;
    }
    double* const jacobian = jacobians[0] + lane;
    Store(IfThenElseZero(inside, Load(f64, jacobian) * number(reggeons) / (product * inverse_sum)),
          f64, jacobian);
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon {

void TopMomenta::draw(const Cube& cube, Rows<double>& in, Rows<double>& jacobian) const {
  REGGEON_FOR_WIDTH(vector_width, top_momenta)(*this, cube, in, jacobian);
}

} // namespace reggeon
#endif
