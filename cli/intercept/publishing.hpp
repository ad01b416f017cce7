// Where intercepts go.
#pragma once

#include "api/settings.hpp"
#include "cli/command.hpp"

#include <reggeon/intercept.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace reggeon::cli {

/// Each result's settings and steps, as HTML.
std::string intercept_details(const std::vector<Intercept>& results);

void write_intercept_report(const std::vector<Intercept>& results,
                            const std::filesystem::path& folder, const std::string& title);

/// Writes the results and their figures, says why any missed its target, and gives the status.
Exit publish_intercepts(const std::vector<Intercept>& results, const Settings& settings);

} // namespace reggeon::cli
