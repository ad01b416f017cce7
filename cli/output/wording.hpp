// Numbers and text as a reader sees them.
#pragma once

#include <reggeon/reggeon.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli {

/// Valid UTF-8 with a space for each control character: safe on a terminal and in a comment.
std::string one_line(std::string_view text);

/// 0.00123 as `0.12%`.
std::string percent(double fraction);

/// `42 s`, `7 min` or `3.5 h`.
std::string duration(double seconds);

/// `0.1234 +- 0.0012`, rounded to two digits of the error.
std::string with_error(const Measurement& number, std::string_view sign = "+-");

/// `GeV^-4` as `GeV⁻⁴`, and Greek letters for their names. Not for a user's text.
std::string typeset(std::string_view text);

/// Cells of text. The first row is the header.
using Grid = std::vector<std::vector<std::string>>;

/// Aligned to the right, except for the first `left_columns`.
std::string align(const Grid& grid, std::size_t left_columns = 0);

} // namespace reggeon::cli
