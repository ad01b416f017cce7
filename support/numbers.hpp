// Numbers, lists, choices and momenta as people type them. Each throws InputError, and none returns
// NaN or an infinity.
#pragma once

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

double parse_real(std::string_view text);

/// A whole number from 0 to `largest`. `1e3` and `4.0` count as whole.
std::uint64_t parse_count(std::string_view text, std::uint64_t largest);

/// Numbers and `first:last:step` ranges, separated by commas or spaces.
std::vector<double> parse_reals(std::string_view text, std::size_t max_count);

/// The position of the text among the choices, in any letter case.
std::size_t parse_choice(std::string_view text, const std::vector<std::string>& choices);

/// `x,y` or `modulus@angle`, separated by spaces. An angle is in radians, a multiple of pi such as
/// `-2pi/3`, or in degrees such as `120deg`.
std::vector<Momentum> parse_momenta(std::string_view text);

} // namespace reggeon
