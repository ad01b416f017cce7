// The functions that compiled code calls, under their names in <reggeon/lanes.hpp>.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#define REGGEON_ROUTINES(each) each(exp) each(log) each(sin) each(cos) each(pow) each(atan2)

namespace reggeon {

#define REGGEON_ENUMERATOR(name) name,
enum class Routine : std::uint8_t { REGGEON_ROUTINES(REGGEON_ENUMERATOR) };
#undef REGGEON_ENUMERATOR

#define REGGEON_NAME(name) std::string_view(#name),
inline constexpr std::array routine_names = {REGGEON_ROUTINES(REGGEON_NAME)};
#undef REGGEON_NAME

} // namespace reggeon
