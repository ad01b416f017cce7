// How cards, flags and stored results spell the public enumerations, in the order of their values.
#pragma once

#include "support/numbers.hpp"

#include <reggeon/reggeon.hpp>

#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace reggeon {

template <class Enum> std::vector<std::string> names_of() {
  if constexpr (std::is_same_v<Enum, Topology>) {
    return {"closed", "open"};
  } else if constexpr (std::is_same_v<Enum, Backend>) {
    return {"auto", "jit", "aot"};
  } else if constexpr (std::is_same_v<Enum, Sequence>) {
    return {"sobol", "random"};
  } else if constexpr (std::is_same_v<Enum, MethodKind>) {
    return {"auto", "orders", "walkers"};
  } else {
    static_assert(std::is_same_v<Enum, Stop>);
    return {"target",      "time_limit", "out_of_reach", "rung_limit",
            "interrupted", "merged",     "unreliable"};
  }
}

template <class Enum> std::string name_of(Enum value) {
  return names_of<Enum>().at(static_cast<std::size_t>(value));
}

/// Throws InputError.
template <class Enum> Enum parse_name(std::string_view text) {
  return static_cast<Enum>(parse_choice(text, names_of<Enum>()));
}

} // namespace reggeon
