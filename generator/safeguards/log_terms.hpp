// A formula multiplied out into terms, each as a logarithm.
//
// Away from a narrow peak its term underflows, or drowns in the others. Its logarithm does neither,
// so a search can climb it from anywhere.
#pragma once

#include "generator/ir/program.hpp"

#include <cstddef>

namespace reggeon {

struct LogTerms {
  /// Writes ln|term| to one row for each.
  Program program;
  /// 0 if the formula is a polynomial, and so has no peaks.
  std::size_t count = 0;
};

/// For a program with one output. Sums are split only where a part may have a peak of its own.
LogTerms log_terms_of(const Program& program);

} // namespace reggeon
