// How seldom a walker meets a narrow part of the bottom impact factor. Populations that have all
// missed it agree with each other, so their spread says nothing of it.
#pragma once

#include "runtime/walkers/guide.hpp"

namespace reggeon::walkers {

/// The relative variance of one walker's term, if the walkers lie smoothly; 0 if nothing is narrow.
double rarity_of(const Subject& subject, const Scales& top);

} // namespace reggeon::walkers
