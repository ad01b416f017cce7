// Pieces of the report's page. Text goes in as plain text; what comes out is HTML.
#pragma once

#include "cli/output/description.hpp"
#include "cli/output/wording.hpp"
#include "cli/report/figure.hpp"
#include "cli/report/study.hpp"

#include <reggeon/reggeon.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli::html {

std::string escape(std::string_view text);

/// Draws the figures, and embeds them as images, in which no script can run.
std::string gallery(const std::vector<Figure>& figures, Plotter& plotter);

/// Settings by name, and cells that hold only our own words and numbers.
std::string setting_table(const std::vector<Setting>& settings, const std::string& title);
std::string number_table(const Grid& grid);

/// Each result's settings, sums and orders.
std::string tables(const std::vector<Result>& results);

/// The results that missed their target and the warnings; empty if there are none.
std::string cautions(const std::vector<Result>& results);
/// The same, with a label for each.
std::string cautions(const std::vector<Result>& results, const std::vector<std::string>& labels);

/// The main figure, then `cautions`, which is HTML, what lies beyond the paper, its claims, the
/// kernels and its figures.
std::string paper_sections(const std::vector<Study>& studies, const Sequel& sequel,
                           const std::string& cautions, Plotter& plotter);

/// The whole document around `body`, which is HTML.
std::string page(std::string_view title, std::string_view body, const Result& first);

} // namespace reggeon::cli::html
