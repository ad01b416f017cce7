// Intercepts as text. JSON, the stored form, belongs to the library.
#pragma once

#include "cli/output/description.hpp"
#include "cli/output/wording.hpp"

#include <reggeon/intercept.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli {

/// `Intercept of 3 reggeons, ground state`.
std::string headline(const InterceptProblem& problem);
std::vector<Setting> settings_of(const Intercept& result);
/// For each result, the settings that tell it from the others.
std::vector<std::string> labels_of(const std::vector<Intercept>& results);
std::vector<Result> runs_of(const std::vector<Intercept>& results);

/// A row for each step of the slope. `sign` stands between a value and its error.
Grid step_grid(const Intercept& result, std::string_view sign);
/// A sentence on whether the slope has settled.
std::string settling_text(const Intercept& result, std::string_view sign);

std::string intercept_table(const std::vector<Intercept>& results);
std::string intercept_csv(const std::vector<Intercept>& results);
std::string intercept_hepdata(const std::vector<Intercept>& results);

} // namespace reggeon::cli
