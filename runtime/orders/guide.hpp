// What a guided ladder aims at: see guided_ladder.hpp.
#pragma once

#include "model/model.hpp"
#include "runtime/sampling/impact_search.hpp"

#include <vector>

namespace reggeon {

/// One way to aim a rung: so that a vector below it follows a density.
struct Aim {
  Combination vector;
  PlaneDensity plane;
  /// What the vector gains from the rung, as a multiple of its momentum; never 0.
  double gain = 1;
  double share = 1;
};

struct Guide {
  /// Amplitudes: it holds the bumps of both ends, since a ladder of soft rungs needs both at once.
  EndDistribution top;
  /// By link. The shares of each add up to 1.
  std::vector<std::vector<Aim>> aims;
  /// How many rungs of a point are aimed, on average.
  double aimed_rungs = 1;
};

/// Whether one density cannot serve all rungs: the ends are narrow or far apart in scale, or the
/// momenta diffuse far between them.
bool needs_guide(const Model& model, const EndSurveys& ends);

Guide first_guide(const Model& model, const EndSurveys& ends);

/// The guide's own shape with every share 0, to add up which parts the weight comes through.
Guide blank_like(Guide guide);
/// credits = credits × kept + more × added
void blend(Guide& credits, double kept, const Guide& more, double added);

/// Moves the shares towards the credits, whose points weigh `total`, and `grain` each. A part of
/// the first guide always stays, so that nothing that the search has found is lost to a pilot's
/// luck.
Guide refit(const Guide& first, const Guide& credits, double total, double grain);

} // namespace reggeon
