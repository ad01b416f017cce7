// The walkers' state as a checkpoint holds it: the replicas that are complete, and the plan for the
// rest. A population that was on its way starts again, with the same random numbers.
#pragma once

#include "runtime/execution/stored_json.hpp"
#include "runtime/walkers/crew.hpp"

#include <vector>

namespace reggeon::walkers {

Json state_json(const std::vector<Replica>& replicas, const Round& round);

/// Throws InputError if the counts do not fit the walks.
void read_state(const Json& stored, const std::vector<Walk>& walks, std::vector<Replica>& replicas,
                Round& round);

} // namespace reggeon::walkers
