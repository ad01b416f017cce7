// What a physicist would write from arXiv:1606.07349: the first-junction integrand of the odderon
// in scalar code, for one order and one rapidity, with sampled words and log-uniform rung moduli.
#pragma once

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>

namespace reggeon::bench {

enum class Method : std::uint8_t { plain, vegas };

struct BaselineRun {
  double value = 0;
  double error = 0;
  /// Spent on the points that count. VEGAS adapts beforehand, for a third as long again.
  double seconds = 0;
};

/// Integrates one order of the `bkp` kernel with GSL, for about so long.
BaselineRun run_baseline(const Problem& problem, double rapidity, std::size_t rungs, Method method,
                         double seconds);

} // namespace reggeon::bench
