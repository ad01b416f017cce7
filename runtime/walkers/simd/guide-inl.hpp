// The guide, a vector of walkers at a time. It is only a guess, so single precision serves.
#if defined(REGGEON_GUIDE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REGGEON_GUIDE_INL
#undef REGGEON_GUIDE_INL
#else
#define REGGEON_GUIDE_INL
#endif

#include "runtime/sampling/simd/momenta-inl.hpp"
#include "runtime/walkers/guide.hpp"
#include "support/limits.hpp"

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

/// The guide's shape, of the reggeons' shares.
template <class Share> HWY_INLINE F64 shape_guide(std::size_t reggeons, const Share& share) {
  F64 product = Set(f64, 1);
  // The elementary symmetric polynomials of degree 1 and up.
  std::array<F64, limits::reggeons / 2 + 1> sums;
  sums.fill(Zero(f64));
  for (std::size_t j = 0; j < reggeons; ++j) {
    const F64 y = share(j);
    product = product * y;
    for (std::size_t k = sums.size() - 1; reggeons > 3 && k > 0; --k) {
      sums[k] = MulAdd(y, sums[k - 1], sums[k]);
    }
    sums[0] = sums[0] + y;
  }
  return Sqrt(reggeons > 3 ? product / (sums[(reggeons - 1) / 2] * sums[reggeons / 2]) : product);
}

/// The rest of the guide, in stages.
class ScaleGuide {
public:
  explicit ScaleGuide(const walkers::Guide& guide)
      : width_(single(guide.width)), low_(single(guide.low)), high_(single(guide.high)),
        fall_low_(single(guide.fall_low / 2)), fall_high_(single(guide.fall_high / 2)) {}

  static F32 log_size(F32 size) {
    return Log(f32, Clamp(size, single(1 / square_range), single(square_range)));
  }

  /// The S that three reggeons would have if all were about as soft as the softest.
  static F32 log_softest(F32 size, F32 shape) {
    return log_size(size * shape * shape * single(90));
  }

  /// `upper` is what the upper hinge looks at.
  [[nodiscard]] F32 exponent(F32 s, F32 upper) const {
    const auto twice_hinge = [&](F32 x) {
      return x + Sqrt(MulAdd(x, x, width_ * width_)) - width_;
    };
    const F32 sum = s * single(0.5) - fall_high_ * twice_hinge(upper - high_) -
                    fall_low_ * twice_hinge(low_ - s);
    return Clamp(sum, single(-80), single(80));
  }

  static F32 value(F32 exponent) { return Exp(f32, exponent); }

private:
  F32 width_;
  F32 low_;
  F32 high_;
  F32 fall_low_;
  F32 fall_high_;
};

} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
