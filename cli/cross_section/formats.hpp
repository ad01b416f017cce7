// Cross sections as text. JSON, the stored form, belongs to the library.
#pragma once

#include "cli/output/description.hpp"
#include "cli/output/wording.hpp"

#include <reggeon/cross_section.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli {

/// The symbol and unit are in ASCII.
Quantity quantity_of(const CrossSection& result);
std::vector<Setting> settings_of(const CrossSection& result);
std::vector<std::string> varying_among(const std::vector<CrossSection>& results);
/// For each result, the settings that tell it from the others.
std::vector<std::string> labels_of(const std::vector<CrossSection>& results);

/// A row for each point. `sign` stands between a value and its error.
Grid point_grid(const CrossSection& result, std::string_view sign);

std::string cross_section_table(const std::vector<CrossSection>& results);
std::string cross_section_csv(const std::vector<CrossSection>& results);
std::string cross_section_hepdata(const std::vector<CrossSection>& results);

} // namespace reggeon::cli
