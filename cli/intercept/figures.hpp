// The slope against rapidity, and intercepts against a scanned setting.
#pragma once

#include "cli/report/figure.hpp"

#include <reggeon/intercept.hpp>

#include <vector>

namespace reggeon::cli {

/// The steps as points, and ω/ᾱ as a line over the range that it is taken from.
Figure slope_figure(const Intercept& result, const std::string& name);

std::vector<Figure> intercept_figures(const std::vector<Intercept>& results);

} // namespace reggeon::cli
