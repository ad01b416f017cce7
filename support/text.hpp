// Text as people save, paste and type it. Nothing here depends on the locale.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

/// A file's bytes as UTF-8 with LF line ends. UTF-16 and UTF-32 are recognised, and a byte that is
/// not UTF-8 is taken as Latin-1.
std::string decode_text(std::string_view bytes);

/// Spells in ASCII what a paste from a PDF brings along: minus signs, π, ×, °, ², odd spaces.
std::string plain_text(std::string_view text);

/// If `text` starts with such a character, its length in bytes and its ASCII spelling.
struct Respelling {
  std::size_t bytes = 0;
  std::string_view ascii;
};
Respelling respell(std::string_view text);

std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);

/// The non-empty pieces between any of the separators, trimmed.
std::vector<std::string> split(std::string_view text, std::string_view separators);

/// For messages: in single quotes, shortened if long, with control characters made visible.
std::string quote(std::string_view text);

/// " Did you mean 'x'?" for the nearest of the known names; empty if none is near.
std::string suggestion(std::string_view typed, const std::vector<std::string>& known);

/// Sixteen hexadecimal digits that identify the text: a guard against accidents, not attacks.
std::string digest(std::string_view text);

} // namespace reggeon
