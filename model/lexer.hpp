// Splits a formula into tokens that remember where the user typed them.
#pragma once

#include "model/kernel_file.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

struct Token {
  enum class Kind : std::uint8_t { number, name, sign, end };
  Kind kind = Kind::end;
  /// `**` arrives as `^`.
  std::string text;
  /// Bytes from the start of the formula.
  std::size_t offset = 0;
};

/// The last token is `end`.
std::vector<Token> tokenize(const Formula& formula);

/// Throws InputError, with the file, line and column of the offset in front of the message.
[[noreturn]] void fail_at(const Formula& formula, std::size_t offset, std::string_view message);

} // namespace reggeon
