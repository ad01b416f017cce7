// Comparisons of numbers with errors, counted into a verdict.
#pragma once

#include "cli/report/claims.hpp"

#include <cmath>
#include <cstddef>

namespace reggeon::cli {

/// 1 if `first` is significantly above `second`, -1 if below, otherwise 0. Errors at two rapidities
/// come from the same points and are positively correlated, so quadrature errs on the safe side.
inline int order_of(const Measurement& first, const Measurement& second) {
  const double margin = significance * std::hypot(first.error, second.error);
  const double difference = first.value - second.value;
  return (difference > margin ? 1 : 0) - (difference < -margin ? 1 : 0);
}

struct Votes {
  std::size_t in_favour = 0;
  std::size_t against = 0;
  std::size_t open = 0;

  /// Counts the claim that `larger` is above `smaller`, and returns their `order_of`.
  int expect_above(const Measurement& larger, const Measurement& smaller) {
    const int order = order_of(larger, smaller);
    in_favour += order > 0 ? 1 : 0;
    against += order < 0 ? 1 : 0;
    open += order == 0 ? 1 : 0;
    return order;
  }

  [[nodiscard]] std::size_t size() const { return in_favour + against + open; }

  [[nodiscard]] Verdict verdict() const {
    if (against > 0) {
      return in_favour > 0 ? Verdict::partly : Verdict::fails;
    }
    return open == 0 && in_favour > 0 ? Verdict::holds : Verdict::undecided;
  }
};

} // namespace reggeon::cli
