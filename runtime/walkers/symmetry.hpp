// The maps of a walker's momenta that leave what it will collect as it is, or change its sign.
// Each makes the population denser, since walkers are kept on one side of it.
#pragma once

#include "runtime/sampling/impact_search.hpp"
#include "runtime/walkers/kernel_traits.hpp"
#include "runtime/walkers/link_points.hpp"

#include <optional>

namespace reggeon::walkers {

struct Symmetry {
  /// Each is the factor 1 or -1 under the map, or 0 if the map is no symmetry.
  /// Reggeon j becomes reggeon j + 1.
  double shift = 0;
  /// The chain is read backwards.
  double reversal = 0;
  /// In the line along `axis`.
  double mirror = 0;
  /// Every momentum changes sign.
  double inversion = 0;
  bool rotation = false;
  /// What is collected is homogeneous in the momenta, with this degree.
  std::optional<double> degree;
  /// Of length 1, and along the transfer if there is one.
  Vector axis = 1;
};

/// Those that the kernel and the bottom end have in common. An impact factor is examined where
/// the survey has found it.
Symmetry find_symmetry(const Model& model, const KernelTraits& kernel,
                       const std::optional<EndSurveys>& ends);

} // namespace reggeon::walkers
