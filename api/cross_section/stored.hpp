// A cross section in the terms of `solve`, for what the two share: settings, merging and reports.
#pragma once

#include "api/setting_table.hpp"

#include <reggeon/cross_section.hpp>

namespace reggeon {

Setup setup_of(const CrossSectionProblem& problem, const Options& options = {});
CrossSectionProblem cross_section_problem(const Setup& setup);

/// Of a problem with its defaults filled in: the settings up to the role `last`.
nlohmann::ordered_json identity(const CrossSectionProblem& problem, const Options& options,
                                Role last);

/// How the run went, with an estimate for each point and then one for each point's plain exchange.
Result run_of(const CrossSection& result);
/// The other way, for a result that already has its points.
void take_run(const Result& run, CrossSection& result);

} // namespace reggeon
