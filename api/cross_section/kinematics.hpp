// Between the energy and the rapidity, by the formula of the process.
#pragma once

#include "api/backend.hpp"
#include "api/cross_section/problem.hpp"

#include <reggeon/cross_section.hpp>

#include <vector>

namespace reggeon {

/// The problem's points, each with its rapidity, energy and |t|. Throws InputError for an energy
/// whose rapidity is out of range.
std::vector<CrossSectionPoint> place_points(const CheckedCrossSection& checked,
                                            Functions& functions);

} // namespace reggeon
