#include "runtime/execution/processor.hpp"

namespace reggeon {

#if defined(__x86_64__)
constexpr std::string_view two_lanes = "SSE2";

std::size_t widest_vector() {
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") ||
      !__builtin_cpu_supports("bmi2")) {
    return 2;
  }
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
  return avx512 ? 8 : 4;
}
#else
constexpr std::string_view two_lanes = "NEON";

std::size_t widest_vector() {
  return 2;
}
#endif

std::string_view instruction_set(std::size_t width) {
  switch (width) {
  case 8: return "AVX-512";
  case 4: return "AVX2";
  case 2: return two_lanes;
  default: return "scalar";
  }
}

} // namespace reggeon
