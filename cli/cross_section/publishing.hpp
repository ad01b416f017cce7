// Where cross sections come from and go to.
#pragma once

#include "api/settings.hpp"
#include "cli/command.hpp"
#include "cli/cross_section/measured_points.hpp"

#include <reggeon/cross_section.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace reggeon::cli {

/// The files of the setting `data`.
std::vector<std::string> data_files(const Settings& settings);
/// Their points, for a figure of that quantity. Throws InputError.
std::vector<MeasuredPoints> read_measured_points(const Settings& settings,
                                                 const std::string& quantity);

void write_cross_section_report(const std::vector<CrossSection>& results,
                                const std::vector<MeasuredPoints>& measured,
                                const std::filesystem::path& folder, const std::string& title);

/// Writes the results and their figures, says why any missed its target, and gives the status.
Exit publish_cross_sections(const std::vector<CrossSection>& results,
                            const std::vector<MeasuredPoints>& measured, const Settings& settings);

} // namespace reggeon::cli
