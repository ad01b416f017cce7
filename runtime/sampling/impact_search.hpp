// Where a problem's impact factors live, and distributions of momenta that cover them.
#pragma once

#include "model/model.hpp"
#include "runtime/sampling/end_distribution.hpp"

#include <vector>

namespace reggeon {

/// One place at which an end has weight.
struct Scale {
  /// GeV: the root mean square of the momenta there.
  double momentum = 1;
  /// The shares of one end add up to 1. Each is kept well above 0, since what a place adds to the
  /// result also depends on how near the other end is.
  double share = 1;
  /// The least half width, in ln|p| or in radians. It is about 1 for a broad bump.
  double width = 1;
};

/// What is known of one end. For fixed momenta that is their scale alone.
struct EndSurvey {
  /// Never empty. An impact factor without a peak, such as a power, gets the other end's scales.
  std::vector<Scale> scales;
  /// GeV: the range of the single momenta at the peaks, and of the plateaus around them.
  double low = 1;
  double high = 1;
  /// For an impact factor. It has a bump for each peak, broad ones at all scales between those of
  /// the two ends, and tails to 0 and ∞ that outlast any integrand that converges.
  EndDistribution distribution;
  /// The width of a narrow ridge that the distribution covers only with a broad bump; else 1.
  double ridge_width = 1;
  /// The impact factor is 0 wherever it was tried, apart from rounding.
  bool vanishes = false;
};

struct EndSurveys {
  EndSurvey top;
  EndSurvey bottom;
  /// Of a fold: the relative rounding error of its impact factor at the top momenta.
  double rounding_at_top = 0;

  [[nodiscard]] double low() const;
  [[nodiscard]] double high() const;
  [[nodiscard]] double narrowest() const;
};

/// Takes some milliseconds, and gives the same on every call. λ may be 0.
EndSurveys survey_ends(const Model& model);

} // namespace reggeon
