// The guide, a vector of walkers at a time. It is only a guess, so single precision serves.
#if defined(REGGEON_GUIDE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REGGEON_GUIDE_INL
#undef REGGEON_GUIDE_INL
#else
#define REGGEON_GUIDE_INL
#endif

#include "runtime/sampling/simd/momenta-inl.hpp"
#include "runtime/walkers/guide.hpp"

#include <array>

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {

/// One row of a batch.
template <class T> struct alignas(64) Row {
  std::array<T, batch_size> lanes;
  T* operator+(std::size_t lane) { return lanes.data() + lane; }
  const T* operator+(std::size_t lane) const { return lanes.data() + lane; }
};

HWY_INLINE F32 single(double value) {
  return Set(f32, static_cast<float>(value));
}

HWY_INLINE void store_single(F64 value, float* place) {
  Store(DemoteTo(half_f32, value), half_f32, place);
}

HWY_INLINE F64 load_single(const float* place) {
  return PromoteTo(f64, Load(half_f32, place));
}

/// Beyond this factor from the unit, or from each other, squares of momenta would not fit a float.
constexpr double square_range = 1e30;

/// The part of the guide that depends on S / unit² alone.
HWY_INLINE F32 scale_guide(const walkers::Guide& guide, F32 size) {
  const F32 s = Log(f32, Clamp(size, single(1 / square_range), single(square_range)));
  const F32 width = single(guide.width);
  const auto twice_hinge = [&](F32 x) { return x + Sqrt(MulAdd(x, x, width * width)) - width; };
  const F32 twice = s - single(guide.fall_high) * twice_hinge(s - single(guide.high)) -
                    single(guide.fall_low) * twice_hinge(single(guide.low) - s);
  return Exp(f32, Clamp(twice * single(0.5), single(-80), single(80)));
}

} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
