// Finds the peaks of an impact factor, at any scale within the limits and however narrow.
//
// A peak is a maximum of |Φ| / √(Σp²), which is what a unit of ln p adds to an amplitude. The
// search climbs each term of the formula, as a logarithm, from the best of a cloud of points. It
// also walks a fine spiral, for peaks that no single term shows and for code that comes without
// terms.
#pragma once

#include "model/model.hpp"
#include "runtime/sampling/end_distribution.hpp"

#include <vector>

namespace reggeon {

struct Peak {
  EndMomenta place{};
  /// Its shape, in the chart that it fills best.
  Bump bump;
  /// GeV: the root mean square of the momenta there.
  double scale = 1;
  /// The range of scales over which it stays within a factor of 10.
  double low = 1;
  double high = 1;
  /// The least half width, in ln|v| or in radians.
  double width = 1;
  /// ln ∫ Φ² Π d²p/p², roughly.
  double log_mass = 0;
  /// Whether it lies on a narrow ridge that no chart follows, so that its bump holds just a piece.
  bool on_ridge = false;
};

/// The heaviest first. The same on every call.
std::vector<Peak> find_peaks(const Model& model, const ImpactFactor& impact);

/// Whether every value that was tried is 0, or rounding that higher precision turns into 0.
bool is_rounding_alone(const Model& model, const ImpactFactor& impact);

} // namespace reggeon
