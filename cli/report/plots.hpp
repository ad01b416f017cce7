// The figures that can be made of any results.
#pragma once

#include "cli/report/figure.hpp"

#include <reggeon/reggeon.hpp>

#include <string>
#include <vector>

namespace reggeon::cli {

Axis plain_axis(const std::string& name, const std::string& unit = "");
Axis rapidity_axis();
Axis value_axis(const Problem& problem);

/// The estimates by rising rapidity, each rapidity once.
std::vector<Estimate> by_rapidity(const Result& result);

/// The sum, its slope and its reduced value against rapidity.
std::vector<Point> sums(const Result& result);
std::vector<Point> slopes(const Result& result);
std::vector<Point> reduced_sums(const Result& result);

/// Each order's contribution against its number of rungs: a curve for each estimate. The name and
/// the title are left to the caller.
Figure multiplicity_figure(const Problem& problem, const std::vector<Estimate>& estimates);

/// The dependence on Y, one figure for each scanned setting, and the multiplicities.
std::vector<Figure> general_figures(const std::vector<Result>& results);

} // namespace reggeon::cli
