// Finds a step in an impact factor, such as a jet's cut.
//
// The ring stands for the rungs below the cutoff only where the impact factor is smooth across
// them. Between two steps the bias goes as ε, not ε⁴, and its estimate is nothing but noise.
#pragma once

#include "model/model.hpp"
#include "runtime/sampling/impact_search.hpp"

namespace reggeon::walkers {

/// Whether the bottom impact factor jumps between points of the region that carries it.
bool bottom_jumps(const Model& model, const EndSurvey& bottom);

} // namespace reggeon::walkers
