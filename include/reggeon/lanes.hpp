// What emitted code computes with: a vector of doubles as wide as the compiler's flags allow, and
// its elementary functions from glibc's libmvec. For g++ and clang on x86-64.
#pragma once

#include <reggeon/abi.hpp>

#include <cstddef>

// The builtins stand in for <immintrin.h>, which takes longer to compile than a diagram does.
#if defined(__AVX512F__)
#define REGGEON_WIDTH 8
#define REGGEON_LIBRARY reggeon_library_8
#define REGGEON_LANES lanes8
#define REGGEON_VECTOR_ABI "_ZGVeN8"
#if defined(__clang__)
#define REGGEON_SQRT(x) __builtin_ia32_sqrtpd512(x, 4)
#else
#define REGGEON_SQRT(x) __builtin_ia32_sqrtpd512_mask(x, x, 0xFF, 4)
#endif
#elif defined(__AVX2__)
#define REGGEON_WIDTH 4
#define REGGEON_LIBRARY reggeon_library_4
#define REGGEON_LANES lanes4
#define REGGEON_VECTOR_ABI "_ZGVdN4"
#define REGGEON_SQRT(x) __builtin_ia32_sqrtpd256(x)
#else
#define REGGEON_WIDTH 2
#define REGGEON_LIBRARY reggeon_library_2
#define REGGEON_LANES lanes2
#define REGGEON_VECTOR_ABI "_ZGVbN2"
#define REGGEON_SQRT(x) __builtin_ia32_sqrtpd(x)
#endif

// Each width has its own namespace, so that one library can hold them all.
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
  return REGGEON_SQRT(x);
}

Real exp(Real x) noexcept asm(REGGEON_VECTOR_ABI "v_exp");
Real log(Real x) noexcept asm(REGGEON_VECTOR_ABI "v_log");
Real sin(Real x) noexcept asm(REGGEON_VECTOR_ABI "v_sin");
Real cos(Real x) noexcept asm(REGGEON_VECTOR_ABI "v_cos");
Real pow(Real x, Real y) noexcept asm(REGGEON_VECTOR_ABI "vv_pow");
Real atan2(Real y, Real x) noexcept asm(REGGEON_VECTOR_ABI "vv_atan2");

} // namespace reggeon::REGGEON_LANES
