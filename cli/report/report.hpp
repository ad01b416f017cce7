// A folder with the data, the figures and one self-contained HTML page.
#pragma once

#include "cli/report/figure.hpp"
#include "cli/report/sequel.hpp"

#include <reggeon/reggeon.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace reggeon::cli {

inline constexpr const char* page_file = "index.html";
inline constexpr const char* json_file = "results.json";
inline constexpr const char* csv_file = "results.csv";

/// Creates the folder. Throws InputError if the report could not be written there, or if its page
/// or data would replace one of the files in `keep`.
void prepare_report(const std::filesystem::path& folder, const std::vector<std::string>& keep);

/// Results for the two sets of momenta of arXiv:1606.07349 get its figures and its claims.
void write_report(const std::vector<Result>& results, const std::filesystem::path& folder,
                  const std::string& title, const Sequel& sequel = {});

/// Writes the page, says where it is, and reports the figures that could not be drawn.
void finish_report(const std::string& page, const Plotter& plotter,
                   const std::filesystem::path& folder);

} // namespace reggeon::cli
