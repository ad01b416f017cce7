// The vector of doubles, and what is done to its bits. Include <reggeon/lanes.hpp>.
#pragma once

#include <reggeon/abi.hpp>

#include <cstddef>
#include <cstdint>

// The builtins stand in for <immintrin.h>, which takes longer to compile than a diagram does.
#if defined(__AVX512F__)
#define REGGEON_WIDTH 8
#define REGGEON_LIBRARY reggeon_library_8
#define REGGEON_LANES lanes8
#if defined(__clang__)
#define REGGEON_SQRT(x) __builtin_ia32_sqrtpd512(x, 4)
#else
#define REGGEON_SQRT(x) __builtin_ia32_sqrtpd512_mask(x, x, -1, 4)
#endif
#elif defined(__AVX2__)
#define REGGEON_WIDTH 4
#define REGGEON_LIBRARY reggeon_library_4
#define REGGEON_LANES lanes4
#define REGGEON_SQRT(x) __builtin_ia32_sqrtpd256(x)
#else
#define REGGEON_WIDTH 2
#define REGGEON_LIBRARY reggeon_library_2
#define REGGEON_LANES lanes2
#if defined(__SSE2__)
#define REGGEON_SQRT(x) __builtin_ia32_sqrtpd(x)
#elif defined(__aarch64__)
#include <arm_neon.h>
#define REGGEON_SQRT(x) reinterpret_cast<Real>(vsqrtq_f64(reinterpret_cast<float64x2_t>(x)))
#else
#define REGGEON_SQRT(x) (Real{__builtin_sqrt((x)[0]), __builtin_sqrt((x)[1])})
#endif
#endif

// Each width has its own namespace, so that one library can hold them all. For the same reason
// nothing here calls an inline function of the standard library, of which a linker keeps one copy.
namespace reggeon::REGGEON_LANES {

inline constexpr std::size_t width = REGGEON_WIDTH;
using Real = double __attribute__((vector_size(8 * REGGEON_WIDTH)));
using Mask = decltype(Real{} > Real{});

inline Real broadcast(double value) {
  return value - Real{};
}

inline Real load(const double* rows, std::size_t row) {
  Real value;
  __builtin_memcpy(&value, rows + row * abi::batch_size, sizeof value);
  return value;
}

inline void store(double* rows, std::size_t row, Real value) {
  __builtin_memcpy(rows + row * abi::batch_size, &value, sizeof value);
}

inline Real sqrt(Real x) {
#if __has_builtin(__builtin_elementwise_sqrt)
  return __builtin_elementwise_sqrt(x);
#else
  return REGGEON_SQRT(x);
#endif
}

namespace detail {

using Bits = std::uint64_t __attribute__((vector_size(8 * REGGEON_WIDTH)));

inline constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;
inline constexpr double infinity = __builtin_inf();
inline constexpr double pi = 0x1.921fb54442d18p+1;
inline constexpr double ln2 = 0x1.62e42fefa39efp-1;
/// Adding this rounds to a whole number, which then stands in the lowest bits.
inline constexpr double rounder = 0x1.8p52;

inline Bits bits(Real x) {
  return reinterpret_cast<Bits>(x);
}

inline Real real(Bits x) {
  return reinterpret_cast<Real>(x);
}

inline Real abs(Real x) {
  return real(bits(x) & ~sign_bit);
}

/// -x where the sign bit of `sign` is set.
inline Real flipped(Real x, Real sign) {
  return real(bits(x) ^ (bits(sign) & sign_bit));
}

/// These keep a NaN.
inline Real at_most(Real x, double bound) {
  return x > bound ? broadcast(bound) : x;
}

inline Real at_least(Real x, double bound) {
  return x < bound ? broadcast(bound) : x;
}

/// For |x| < 2^51.
inline Real nearest(Real x) {
  return (x + rounder) - rounder;
}

/// For a whole n from -1022 to 1023.
inline Real two_to(Real n) {
  return real(bits(n + (rounder + 1023)) << 52U);
}

inline bool any(Mask mask) {
#if REGGEON_WIDTH == 4
  return __builtin_ia32_movmskpd256(reinterpret_cast<Real>(mask)) != 0;
#elif REGGEON_WIDTH == 2 && defined(__SSE2__)
  return __builtin_ia32_movmskpd(reinterpret_cast<Real>(mask)) != 0;
#else
  auto all = mask[0];
  for (std::size_t lane = 1; lane < width; ++lane) {
    all |= mask[lane];
  }
  return all != 0;
#endif
}

/// The even and the odd powers are summed side by side, which halves the wait.
template <std::size_t Count>
inline Real polynomial(Real x, const double (&rising)[Count]) { // NOLINT(modernize-avoid-c-arrays)
  const Real square = x * x;
  Real upper = broadcast(rising[Count - 1]);
  Real lower = broadcast(rising[Count - 2]);
#pragma GCC unroll 20
  for (std::size_t left = Count - 2; left >= 2; left -= 2) {
    upper = upper * square + rising[left - 1];
    lower = lower * square + rising[left - 2];
  }
  return Count % 2 == 0 ? lower + x * upper : (upper * square + rising[0]) + x * lower;
}

} // namespace detail
} // namespace reggeon::REGGEON_LANES
