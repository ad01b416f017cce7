// From flags, a card or Python's keywords to the problems of a cross section.
#pragma once

#include "api/settings.hpp"

#include <reggeon/cross_section.hpp>

#include <string>
#include <vector>

namespace reggeon {

/// Takes a built-in process, a process file, or a card, which is told by its key `process`.
/// All these throw InputError.
void read_process_or_card(Settings& settings, const std::string& name);

/// One for each point of the scan, checked as far as that needs no compiler.
std::vector<CrossSectionProblem> cross_section_problems(const Settings& settings);
Options cross_section_options(const Settings& settings);

} // namespace reggeon
