#include "support/numbers.hpp"

#include "support/limits.hpp"
#include "support/text.hpp"

#include <boost/math/special_functions/cos_pi.hpp>
#include <boost/math/special_functions/sin_pi.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace reggeon {
namespace {

/// Drops the spaces that follow a character of `after` or precede one of `before`.
std::string tighten(std::string_view text, std::string_view after, std::string_view before) {
  std::string tight;
  for (const std::string& piece : split(text, " \t\r\n")) {
    const bool joined = tight.empty() || after.find(tight.back()) != std::string_view::npos ||
                        before.find(piece.front()) != std::string_view::npos;
    tight += joined ? piece : ' ' + piece;
  }
  return tight;
}

/// `1,5` is a list, as `1,2,3` is. These are not: `1,05` and `1,5 2,5`.
bool has_decimal_comma(std::string_view list) {
  const auto is_whole = [](std::string_view item) { return std::ranges::all_of(item, is_digit); };
  const auto has_leading_zero = [](std::string_view item) {
    return item.size() > 1 && item[0] == '0' && is_digit(item[1]);
  };
  const std::vector<std::string> groups = split(list, " ");
  return std::ranges::any_of(groups, [&](const std::string& group) {
    const std::vector<std::string> items = split(group.substr(group[0] == '-' ? 1 : 0), ",");
    return std::ranges::any_of(items, has_leading_zero) ||
           (groups.size() > 1 && items.size() == 2 && std::ranges::all_of(items, is_whole));
  });
}

void append_range(std::string_view text, std::vector<double>& values, std::size_t max_count) {
  const std::vector<std::string> parts = split(text, ":");
  if (parts.size() != 3 || std::count(text.begin(), text.end(), ':') != 2) {
    throw InputError(fmt::format("{} is not a range: write first:last:step.", quote(text)));
  }
  const double first = parse_real(parts[0]);
  const double step = parse_real(parts[2]);
  const double steps = (parse_real(parts[1]) - first) / step;
  if (step == 0 || !(steps >= 0)) {
    throw InputError(fmt::format("the step of {} does not lead from first to last.", quote(text)));
  }
  for (double i = 0; i <= steps + 1e-9 && values.size() <= max_count; ++i) {
    // Rounding gives 0.3 as it would be typed, not 0.30000000000000004.
    const double value = first + i * step;
    const bool is_zero = i > 0 && std::abs(value) < 1e-12 * std::abs(step);
    values.push_back(is_zero ? 0 : parse_real(fmt::format("{:.14g}", value)));
  }
}

Momentum half_turns(double modulus, double turns) {
  // Exact on the axes, so that 20@pi is the same momentum as -20,0. Adding 0 clears a minus zero.
  turns = std::fmod(turns, 2);
  if (!std::isfinite(turns)) {
    throw InputError("the angle is not finite.");
  }
  return {modulus * boost::math::cos_pi(turns) + 0.0, modulus * boost::math::sin_pi(turns) + 0.0};
}

Momentum polar(double modulus, std::string_view angle) {
  if (modulus < 0) {
    throw InputError("a modulus cannot be negative.");
  }
  if (angle.ends_with("deg")) {
    return half_turns(modulus, parse_real(angle.substr(0, angle.size() - 3)) / 180);
  }
  const std::size_t pi = angle.find("pi");
  if (pi == std::string_view::npos) {
    const double radians =
        parse_real(angle.substr(0, angle.size() - (angle.ends_with("rad") ? 3 : 0)));
    if (std::abs(radians) >= 15 && !angle.ends_with("rad")) {
      throw InputError(fmt::format("its angle looks like degrees, but a bare number is in radians. "
                                   "Say which: {0}deg or {0}rad.",
                                   radians));
    }
    return {modulus * std::cos(radians), modulus * std::sin(radians)};
  }
  std::string factor(angle.substr(0, pi));
  if (factor.empty() || factor == "-" || factor == "+") {
    factor += '1';
  } else if (factor.back() == '*') {
    factor.pop_back();
  }
  double turns = parse_real(factor);
  if (const std::string_view rest = angle.substr(pi + 2); rest.starts_with('/')) {
    turns /= parse_real(rest.substr(1));
  } else if (!rest.empty()) {
    turns *= parse_real(rest.substr(rest.starts_with('*') ? 1 : rest.size()));
  }
  return half_turns(modulus, turns);
}

Momentum parse_momentum(std::string_view typed) {
  std::string_view text = typed;
  if (text.starts_with('(') && text.ends_with(')')) {
    text = text.substr(1, text.size() - 2);
  }
  const std::size_t mark = text.find_first_of(",@");
  try {
    if (mark == std::string_view::npos || text.find_first_of(",@", mark + 1) != std::string::npos) {
      throw InputError("it needs exactly one comma or one @.");
    }
    const double first = parse_real(text.substr(0, mark));
    const std::string_view second = text.substr(mark + 1);
    return text[mark] == '@' ? polar(first, second) : Momentum{first, parse_real(second)};
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} is not a momentum: {}\nWrite x,y or modulus@angle, with "
                                 "spaces between momenta: \"10,0 20@pi 14@0deg\".",
                                 quote(typed), error.what()));
  }
}

} // namespace

double parse_real(std::string_view text) {
  const std::string plain = plain_text(text);
  std::string_view digits = trim(plain);
  if (digits.starts_with('+') && !digits.starts_with("+-")) {
    digits.remove_prefix(1);
  }
  double value = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, value);
  if (stop != end || error == std::errc::invalid_argument) {
    const bool comma = digits.find(',') != std::string_view::npos;
    throw InputError(fmt::format("{} is not a number.{}{}", quote(text),
                                 comma ? " The decimal mark is a point." : "",
                                 digits.ends_with('%') ? " Write a fraction: 0.01 for 1%." : ""));
  }
  if (error != std::errc{} || !std::isfinite(value)) {
    throw InputError(fmt::format("{} is not a finite number that a double can hold.", quote(text)));
  }
  return value;
}

std::uint64_t parse_count(std::string_view text, std::uint64_t largest) {
  const std::string_view digits = trim(text);
  std::uint64_t count = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, count);
  bool whole = stop == end && error == std::errc{};
  if (!whole) {
    const double real = parse_real(text);
    whole = real >= 0 && real < 0x1p53 && real == std::floor(real);
    count = whole ? static_cast<std::uint64_t>(real) : 0;
  }
  if (!whole || count > largest) {
    throw InputError(
        fmt::format("{} is not a whole number from 0 to the limit of {}.", quote(text), largest));
  }
  return count;
}

std::vector<double> parse_reals(std::string_view text, std::size_t max_count) {
  std::vector<double> values;
  const std::string list = tighten(plain_text(text), ":", ":");
  if (has_decimal_comma(list)) {
    throw InputError(fmt::format(
        "{} looks like a decimal comma. The decimal mark is a point, and commas separate values.",
        quote(text)));
  }
  for (const std::string& item : split(list, ", ")) {
    if (item.find(':') == std::string::npos) {
      values.push_back(parse_real(item));
    } else {
      append_range(item, values, max_count);
    }
    if (values.size() > max_count) {
      throw InputError(fmt::format("more than {} values, the limit.", max_count));
    }
  }
  if (values.empty()) {
    throw InputError("no value is given.");
  }
  return values;
}

std::size_t parse_choice(std::string_view text, const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), lower_case(trim(plain_text(text))));
  if (found == choices.end()) {
    throw InputError(fmt::format("{} is not one of {}.{}", quote(text), fmt::join(choices, ", "),
                                 suggestion(text, choices)));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

std::vector<Momentum> parse_momenta(std::string_view text) {
  std::vector<Momentum> momenta;
  std::string list = tighten(lower_case(plain_text(text)), ",@(*/-", ",@)*/dpr");
  for (std::size_t at = 0; (at = list.find("),(", at)) != std::string::npos;) {
    list[++at] = ' ';
  }
  for (const std::string& item : split(list, " ")) {
    if (momenta.size() == limits::reggeons) {
      throw InputError(fmt::format("more than {} reggeons, the limit.", limits::reggeons));
    }
    momenta.push_back(parse_momentum(item));
  }
  if (momenta.empty()) {
    throw InputError("no momentum is given.");
  }
  return momenta;
}

} // namespace reggeon
