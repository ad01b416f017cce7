// The functions that compiled code calls, under their names in <reggeon/lanes.hpp>.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

// clang-format off
#define REGGEON_ROUTINES(each) \
  each(exp) each(log) each(sin) each(cos) each(pow) each(atan2) each(tan) each(atan) each(sinh) \
  each(cosh) each(tanh) each(asinh) each(atanh) each(log1p) each(expm1) each(erf) \
  each(gamma) each(psi) each(li2) each(bloch_wigner) each(besselj0) each(besselj1) \
  each(besselk0) each(besselk1) each(scaled_besselk0) each(scaled_besselk1)
// clang-format on

namespace reggeon {

#define REGGEON_ENUMERATOR(name) name,
enum class Routine : std::uint8_t { REGGEON_ROUTINES(REGGEON_ENUMERATOR) };
#undef REGGEON_ENUMERATOR

/// Those before this one have the same name in <cmath>.
inline constexpr Routine first_special_routine = Routine::gamma;

#define REGGEON_NAME(name) std::string_view(#name),
inline constexpr std::array routine_names = {REGGEON_ROUTINES(REGGEON_NAME)};
#undef REGGEON_NAME

} // namespace reggeon
