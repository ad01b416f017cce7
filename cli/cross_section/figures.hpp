// Cross sections against energy, rapidity, |t| and scanned settings, each beside plain exchange.
#pragma once

#include "cli/cross_section/measured_points.hpp"
#include "cli/report/figure.hpp"

#include <reggeon/cross_section.hpp>

#include <vector>

namespace reggeon::cli {

/// The measured points go into the figures of the first result's quantity.
std::vector<Figure> cross_section_figures(const std::vector<CrossSection>& results,
                                          const std::vector<MeasuredPoints>& measured);

} // namespace reggeon::cli
