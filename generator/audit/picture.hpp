// A diagram, drawn in LaTeX's own picture environment, which needs no package.
#pragma once

#include "generator/audit/audit.hpp"

#include <string>

namespace reggeon {

/// Reggeons run from the top down. The rungs of the junction are thick.
std::string latex_picture(const WordAudit& audit);

} // namespace reggeon
