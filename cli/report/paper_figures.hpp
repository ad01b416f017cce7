// The five figures of arXiv:1606.07349, the pomeron beside the odderon, and the odderon at large Y.
#pragma once

#include "cli/report/figure.hpp"
#include "cli/report/study.hpp"

#include <cstddef>
#include <vector>

namespace reggeon::cli {

/// `place` counts the studies from 0; it names the files of a kernel that is not built in.
std::vector<Figure> paper_figures(const Study& study, std::size_t place);

/// F up to ᾱY = 8, and then the range in which both methods work. Empty without the walkers.
std::vector<Figure> limit_figures(const Study& study, std::size_t place);

} // namespace reggeon::cli
