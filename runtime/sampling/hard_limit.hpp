// Ends the integrals of a kernel whose Regge factor outgrows every power of a hard momentum, as it
// does where a coupling that is expanded to one logarithm has turned negative. They then exist only
// as an asymptotic series does: cut off where the integrand is least.
#pragma once

#include "model/model.hpp"
#include "runtime/sampling/rows.hpp"

#include <cstddef>
#include <optional>

namespace reggeon {

struct HardLimit {
  /// GeV.
  double momentum = 0;
  /// The power by which the integrand has fallen there.
  double left_out = 0;
};

/// Above `scale`, in GeV, the integrand per ln k² falls as (k²)^-decay times the Regge factor.
/// Empty if it never rises for good, or never falls. Needs Model::free_loop.
std::optional<HardLimit> find_hard_limit(const Model& model, double scale, double decay);

/// Sets the weight to 0 for each point of the ladder's input that has a rung or a top momentum
/// beyond the model's limit.
void drop_hard_rungs(const Model& model, const Rows<double>& in, std::size_t rungs,
                     double* weights);

} // namespace reggeon
