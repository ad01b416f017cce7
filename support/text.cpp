#include "support/text.hpp"

#include <boost/crc.hpp>
#include <boost/locale/encoding_utf.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <utility>

namespace reggeon {
namespace {

using namespace std::string_view_literals;

template <class Unit> std::string decode_units(std::string_view bytes, bool big_endian) {
  std::basic_string<Unit> units;
  for (std::size_t at = 0; at + sizeof(Unit) <= bytes.size(); at += sizeof(Unit)) {
    std::uint32_t unit = 0;
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      const std::size_t byte = big_endian ? i : sizeof(Unit) - 1 - i;
      unit = unit << 8U | static_cast<unsigned char>(bytes[at + byte]);
    }
    units.push_back(static_cast<Unit>(unit));
  }
  return boost::locale::conv::utf_to_utf<char>(units);
}

std::string repair_utf8(std::string_view bytes) {
  using Utf8 = boost::locale::utf::utf_traits<char>;
  std::string text;
  const char* const end = bytes.data() + bytes.size();
  for (const char* at = bytes.data(); at != end;) {
    const char* const start = at;
    auto code = Utf8::decode(at, end);
    if (code == boost::locale::utf::illegal || code == boost::locale::utf::incomplete) {
      code = static_cast<unsigned char>(*start);
      at = start + 1;
    }
    Utf8::encode(code, std::back_inserter(text));
  }
  return text;
}

std::string to_utf8(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return decode_units<char32_t>(bytes, bytes[0] == '\0');
  }
  // Without a mark, UTF-16 shows itself by the zero byte of its first character.
  const bool has_pair = bytes.size() >= 2;
  if (bytes.starts_with("\xFF\xFE") || (has_pair && bytes[1] == '\0')) {
    return decode_units<char16_t>(bytes, false);
  }
  if (bytes.starts_with("\xFE\xFF") || (has_pair && bytes[0] == '\0')) {
    return decode_units<char16_t>(bytes, true);
  }
  return repair_utf8(bytes);
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t changed = diagonal + (letter == to[j - 1] ? 0U : 1U);
      diagonal = std::exchange(row[j], std::min({changed, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

} // namespace

std::string decode_text(std::string_view bytes) {
  const std::string utf8 = to_utf8(bytes);
  constexpr std::string_view mark = "\uFEFF";
  std::string_view rest = utf8;
  while (rest.starts_with(mark)) {
    rest.remove_prefix(mark.size());
  }
  std::string text;
  text.reserve(rest.size());
  for (std::size_t at = 0; at < rest.size(); ++at) {
    if (rest[at] != '\r') {
      text += rest[at];
    } else if (at + 1 == rest.size() || rest[at + 1] != '\n') {
      text += '\n';
    }
  }
  return text;
}

Respelling respell(std::string_view text) {
  using Pair = std::pair<std::string_view, std::string_view>;
  static constexpr std::array<Pair, 27> table{{
      {"\u2212", "-"},   {"\u2010", "-"},      {"\u2011", "-"},         {"\u2012", "-"},
      {"\u2013", "-"},   {"\u2014", "-"},      {"\u03C0", "pi"},        {"\u00D7", "*"},
      {"\u00B7", "*"},   {"\u22C5", "*"},      {"\u2217", "*"},         {"\u2215", "/"},
      {"\u00B0", "deg"}, {"\u00B2", "^2"},     {"\u00B3", "^3"},        {"\u02C6", "^"},
      {"\u00A0", " "},   {"\u2009", " "},      {"\u202F", " "},         {"\u2002", " "},
      {"\u2003", " "},   {"\u3000", " "},      {"\u200B", ""},          {"\u03BB", "lambda"},
      {"\uFEFF", ""},    {"\U0001D70B", "pi"}, {"\u1FB1", "alpha_bar"},
  }};
  if (!text.empty() && static_cast<unsigned char>(text[0]) >= 0x80) {
    for (const auto& [character, ascii] : table) {
      if (text.starts_with(character)) {
        return {character.size(), ascii};
      }
    }
  }
  return {};
}

std::string plain_text(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const Respelling found = respell(text);
    plain += found.bytes == 0 ? text.substr(0, 1) : found.ascii;
    text.remove_prefix(std::max<std::size_t>(found.bytes, 1));
  }
  return plain;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return lower;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  return first == std::string_view::npos
             ? std::string_view{}
             : text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const std::string_view piece = trim(text.substr(0, end)); !piece.empty()) {
      pieces.emplace_back(piece);
    }
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 200;
  std::string quoted = "'";
  for (const char c : repair_utf8(text.substr(0, longest))) {
    const auto byte = static_cast<unsigned char>(c);
    quoted += byte < 0x20 || byte == 0x7F ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return quoted + (text.size() > longest ? "...'" : "'");
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& known) {
  const std::string lower = lower_case(typed.substr(0, 64));
  std::size_t best = 1 + (lower.size() + 1) / 3;
  std::string text;
  for (const std::string& name : known) {
    const std::string other = lower_case(name.substr(0, 64));
    // Swapped letters count as one slip, and so does a missing end.
    const bool one_slip = std::ranges::is_permutation(lower, other) ||
                          (lower.size() >= 4 && other.starts_with(lower));
    const std::size_t distance = std::min(edit_distance(lower, other), one_slip ? 1 : best);
    if (distance < best) {
      best = distance;
      text = fmt::format(" Did you mean {}?", quote(name));
    }
  }
  return text;
}

std::string digest(std::string_view text) {
  constexpr std::uint64_t ecma_182 = 0x42F0E1EBA9EA3693;
  constexpr std::uint64_t ones = ~std::uint64_t{0};
  boost::crc_optimal<64, ecma_182, ones, ones, true, true> crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format("{:016x}", crc.checksum());
}

} // namespace reggeon
