// The density of the rungs at given momenta, which a mixture of channels needs.
#if defined(REGGEON_DENSITY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REGGEON_DENSITY_INL
#undef REGGEON_DENSITY_INL
#else
#define REGGEON_DENSITY_INL
#endif

#include "runtime/orders/density.hpp"
#include "runtime/sampling/simd/momenta-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {

HWY_INLINE Vector rung_momentum(const Rows<double>& in, std::size_t rung, std::size_t lane) {
  return load_vector(in, rung_row(rung, abi::rung::kx), lane);
}

HWY_INLINE F64 rung_link(const Rows<double>& in, std::size_t rung, std::size_t lane) {
  return Load(f64, in[rung_row(rung, abi::rung::link)] + lane);
}

/// 1/ρ
HWY_INLINE F64 stretch(const RungDensity& density, F64 k2) {
  const Profile& profile = density.profile;
  F64 found = Set(f64, profile.stretch[0]);
  for (std::size_t i = 1; i < Profile::pieces; ++i) {
    found = IfThenElse(k2 > Set(f64, density.knot_squares[i]), Set(f64, profile.stretch[i]), found);
  }
  return found;
}

struct Hardest {
  /// Its own density in x.
  F64 density;
  /// In the unit of the weights.
  F64 x;
};

HWY_INLINE Hardest as_hardest(const RungDensity& density, F64 k2) {
  const HardestDensity& bins = density.hardest;
  const Profile& profile = density.profile;
  // A rung below λ is cut, and only needs to stay finite here.
  const F64 l =
      Max(Log(f64, Max(k2 * Set(f64, 1 / density.knot_squares[0]), Set(f64, 1))), Set(f64, 1e-9));
  F64 width = Set(f64, bins.width[0]);
  for (std::size_t i = 1; i < HardestDensity::bins; ++i) {
    width = IfThenElse(l > Set(f64, bins.start[i]), Set(f64, bins.width[i]), width);
  }
  const F64 fall = Exp(f64, Min(Set(f64, bins.start.back()) - l, Zero(f64)) / width);
  F64 x = Zero(f64);
  for (std::size_t i = 0; i < Profile::pieces; ++i) {
    const F64 beyond = l - Set(f64, profile.start[i]);
    x = IfThenElse(beyond > Zero(f64),
                   MulAdd(beyond, Set(f64, 1.0 / profile.stretch[i]), Set(f64, profile.start_x[i])),
                   x);
  }
  return {fall * stretch(density, k2) / (width * number(HardestDensity::bins)),
          x * Set(f64, 1 / density.x_unit)};
}

} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
