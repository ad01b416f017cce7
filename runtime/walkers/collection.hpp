// What a population collects at the bottom end, at one stop.
#pragma once

#include "runtime/walkers/population.hpp"

#include <cstdint>

namespace reggeon::walkers {

/// Sums over terms, one for each walker or closing.
struct Terms {
  double sum = 0;
  double moduli = 0;
  double squares = 0;

  void add(double term) {
    sum += term;
    moduli += std::abs(term);
    squares += term * term;
  }
};

/// With the bottom impact factor, in the population's unit.
Terms collect_fold(const Walk& walk, const Population& population);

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
