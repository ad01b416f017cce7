#include "cli/output/wording.hpp"

#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace reggeon::cli {

std::string one_line(std::string_view text) {
  // The two spaces keep the first bytes from being taken for the mark of another encoding.
  const std::string utf8 = decode_text(fmt::format("  {}", text));
  std::string line;
  for (std::size_t at = 2; at < utf8.size(); ++at) {
    const std::string_view rest = std::string_view(utf8).substr(at);
    const auto byte = static_cast<unsigned char>(rest[0]);
    const bool upper_control = byte == 0xC2 && static_cast<unsigned char>(rest[1]) < 0xA0;
    const bool not_xml = rest.starts_with("\xEF\xBF\xBE") || rest.starts_with("\xEF\xBF\xBF");
    line += byte < 0x20 || byte == 0x7F || upper_control || not_xml ? ' ' : rest[0];
    at += (upper_control ? 1U : 0U) + (not_xml ? 2U : 0U);
  }
  return line;
}

std::string percent(double fraction) {
  const double size = std::abs(100 * fraction);
  return size >= 10 && size < 1e5 ? fmt::format("{:.0f}%", 100 * fraction)
                                  : fmt::format("{:.2g}%", 100 * fraction);
}

std::string duration(double seconds) {
  if (seconds < 100) {
    return fmt::format("{:.0f} s", std::max(seconds, 0.0));
  }
  if (seconds < 6000) {
    return fmt::format("{:.0f} min", seconds / 60);
  }
  return seconds < 3.6e6 ? fmt::format("{:.1f} h", seconds / 3600) : "over 1000 h";
}

std::string with_error(const Measurement& number, std::string_view sign) {
  const double size = std::max(std::abs(number.value), number.error);
  if (!(number.error > 1e-300) || !std::isfinite(size)) {
    return fmt::format("{:.9g} {} {:g}", number.value, sign, number.error);
  }
  const int leading = static_cast<int>(std::floor(std::log10(size)));
  const int power = leading < -3 || leading > 3 ? leading : 0;
  const double scale = std::pow(10.0, power);
  // An error below rounding is shown rounded up, never as zero.
  const double error = std::max(number.error, 1e-11 * size);
  const int decimals = std::max(power + 1 - static_cast<int>(std::floor(std::log10(error))), 0);
  const std::string digits = fmt::format("{:.{}f} {} {:.{}f}", number.value / scale, decimals, sign,
                                         error / scale, decimals);
  return power == 0 ? digits : fmt::format("({})e{}", digits, power);
}

std::string typeset(std::string_view text) {
  using Pair = std::pair<std::string_view, std::string_view>;
  static constexpr std::array<Pair, 6> letters{{{"alpha_bar", "ᾱ"},
                                                {"lambda", "λ"},
                                                {"omega", "ω"},
                                                {"[Phi]", "units of Φ"},
                                                {".Phi", "Φ"},
                                                {"Phi", "Φ"}}};
  static constexpr std::array<std::string_view, 10> raised{"⁰", "¹", "²", "³", "⁴",
                                                           "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string set;
  bool in_power = false;
  while (!text.empty()) {
    const char c = text[0];
    in_power = c == '^' || (in_power && (is_digit(c) || c == '-'));
    const auto* const letter = std::find_if(letters.begin(), letters.end(), [&](const Pair& pair) {
      return text.starts_with(pair.first);
    });
    if (letter != letters.end()) {
      set += letter->second;
    } else if (!in_power) {
      set += c;
    } else if (c != '^') {
      set += c == '-' ? "⁻" : raised.at(static_cast<std::size_t>(c - '0'));
    }
    text.remove_prefix(letter != letters.end() ? letter->first.size() : 1);
  }
  return set;
}

std::string align(const Grid& grid, std::size_t left_columns) {
  std::vector<std::size_t> widths;
  for (const auto& row : grid) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string text;
  for (const auto& row : grid) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string padding(widths[column] - row[column].size(), ' ');
      line += (column < left_columns ? row[column] + padding : padding + row[column]) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

} // namespace reggeon::cli
