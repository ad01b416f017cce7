// Measures how the compiled integrand scales when a momentum becomes very hard or very soft, to
// tell before a run whether its integral exists. It takes the terms with the fewest rungs.
#pragma once

#include "model/model.hpp"
#include "support/limits.hpp"

#include <bitset>
#include <string>
#include <vector>

namespace reggeon {

/// A reggeon whose softness gives large weights between fixed momenta, below a rung on some links.
struct SoftReggeon {
  std::size_t reggeon = 0;
  std::bitset<limits::reggeons> below_link;
};

struct PowerCount {
  /// For the members of Tuning with these names.
  double decay = 1;
  double hard_scale = 0;
  /// Where the integral diverges, as the end of a sentence; empty if it does not.
  std::string hard_divergence;
  /// The same for a soft reggeon: then only the reggeon cutoff keeps the value finite.
  std::string soft_divergence;
  /// Whether the Regge factor of a soft bottom reggeon makes it diverge with a cutoff of 0.
  bool needs_cutoff = false;
};

/// For a fold or an amplitude whose scales, in GeV, lie from `low` to `high`. λ may be 0.
PowerCount count_impact_powers(const Model& model, double low, double high);

/// For the sum over words between fixed momenta.
PowerCount count_kernel_powers(const Model& model);

/// -Ω of the external momenta, at the end where it is smaller, times the links per reggeon. An
/// amplitude's are taken to have the size `scale`.
double soft_rung_rate(const Model& model, double scale);

/// The reggeons whose softness would give the weights an unbounded variance, as the cutoff falls.
std::vector<SoftReggeon> find_soft_reggeons(const Model& model);

/// What makes the sum diverge without a reggeon cutoff, whatever stands at the ends; empty if
/// nothing does.
std::string divergence_without_cutoff(const Model& model, std::size_t most_rungs);

} // namespace reggeon
