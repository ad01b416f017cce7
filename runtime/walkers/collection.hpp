// What a population collects from the bottom momenta of a Green function.
#pragma once

#include "runtime/walkers/population.hpp"

#include <cstdint>

namespace reggeon::walkers {

/// With about `count` closings, shared among the walkers by what each is likely to give.
Terms collect_closings(const Walk& walk, const Population& population, std::size_t count,
                       std::uint64_t key);

struct DirectClosings {
  Terms terms;
  double derivative = 0;
};

/// The mean of `count` closings over a whole rapidity, from the top momenta.
DirectClosings close_directly(const Walk& walk, double rapidity, std::size_t count,
                              std::uint64_t key);

} // namespace reggeon::walkers
