// Shared by the stages. Highway includes this once for each instruction set, hence the guard.
#if defined(REGGEON_VECTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REGGEON_VECTORS_INL
#undef REGGEON_VECTORS_INL
#else
#define REGGEON_VECTORS_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <cstdint>

/// The version of a function for a vector width. Highway's two-lane target needs SSE4.2 on x86.
#if HWY_ARCH_X86
#define REGGEON_FOR_WIDTH(width, function)                                                         \
  ((width) == 8                                       ? simd::N_AVX3::function                     \
   : (width) == 4                                     ? simd::N_AVX2::function                     \
   : (width) == 2 && __builtin_cpu_supports("sse4.2") ? simd::N_SSE4::function                     \
                                                      : simd::N_SCALAR::function)
#elif HWY_TARGETS & HWY_NEON
#define REGGEON_FOR_WIDTH(width, function)                                                         \
  ((width) == 2 ? simd::N_NEON::function : simd::N_SCALAR::function)
#else
#define REGGEON_FOR_WIDTH(width, function) (static_cast<void>(width), simd::N_SCALAR::function)
#endif

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {

using namespace hwy::HWY_NAMESPACE; // NOLINT(google-build-using-namespace)

constexpr ScalableTag<double> f64;
constexpr ScalableTag<float> f32;
constexpr ScalableTag<std::int32_t> i32;
constexpr ScalableTag<std::uint32_t> u32;
/// As many 32-bit lanes as `f64` has.
constexpr Rebind<float, decltype(f64)> half_f32;
constexpr Rebind<std::int32_t, decltype(f64)> half_i32;
constexpr Rebind<std::uint32_t, decltype(f64)> half_u32;

using F64 = Vec<decltype(f64)>;
using F32 = Vec<decltype(f32)>;
using I32 = Vec<decltype(i32)>;
using U32 = Vec<decltype(u32)>;

/// A coordinate of the cube as the middle of its cell, strictly inside (0, 1).
HWY_INLINE F64 uniform(const std::uint32_t* coordinate) {
  const auto cell = BitCast(half_i32, ShiftRight<1>(Load(half_u32, coordinate)));
  return MulAdd(PromoteTo(f64, cell), Set(f64, 0x1p-31), Set(f64, 0x1p-32));
}

/// The same in single precision, where rounding can give 1 but never 0.
HWY_INLINE F32 uniform(U32 coordinate) {
  return MulAdd(ConvertTo(f32, BitCast(i32, ShiftRight<1>(coordinate))), Set(f32, 0x1p-31F),
                Set(f32, 0x1p-32F));
}

HWY_INLINE F64 power(F64 base, std::size_t exponent) {
  F64 result = Set(f64, 1);
  for (; exponent != 0; exponent /= 2) {
    result = exponent % 2 == 0 ? result : result * base;
    base = base * base;
  }
  return result;
}

} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
