// Times a short action.
#pragma once

#include "support/stopwatch.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>

namespace reggeon::bench {

/// The best of several rounds, for an action that handles `points`.
inline double nanoseconds_per_point(std::size_t points, const std::function<void()>& action) {
  double best = 1e9;
  for (int round = 0; round < 7; ++round) {
    const Stopwatch clock;
    double done = 0;
    for (; clock.seconds() < 0.05; done += 20 * static_cast<double>(points)) {
      for (int i = 0; i < 20; ++i) {
        action();
      }
    }
    best = std::min(best, 1e9 * clock.seconds() / done);
  }
  return best;
}

} // namespace reggeon::bench
