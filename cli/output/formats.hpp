// Results as text. JSON, the stored form, belongs to the library.
#pragma once

#include "cli/output/wording.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli {

/// The sum, a row for each rapidity. `sign` stands between a value and its error.
Grid sum_grid(const Result& result, std::string_view sign);

/// Each order's share of the sum in per cent, in blocks of at most ten rapidities.
std::vector<Grid> share_grids(const Result& result);

/// The title, and then each run's table; in a scan, under its number and label.
std::string scan_table(const std::string& title, const std::vector<std::string>& labels,
                       const std::function<std::string(std::size_t)>& table);

/// A cell of RFC 4180 that stays text in a spreadsheet.
std::string text_cell(std::string_view text);

std::string to_table(const std::vector<Result>& results);
std::string to_csv(const std::vector<Result>& results);
std::string to_hepdata(const std::vector<Result>& results);

} // namespace reggeon::cli
