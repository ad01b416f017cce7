// Measures how the compiled integrand scales when a momentum becomes very hard or very soft, to
// tell before a run whether its integral exists. It takes the terms with the fewest rungs.
#pragma once

#include "runtime/integral.hpp"

#include <string>
#include <vector>

namespace reggeon {

struct PowerCount {
  /// For the members of Integral with these names.
  double decay = 1;
  double hard_scale = 0;
  /// Where the integral diverges, as the end of a sentence; empty if it does not.
  std::string hard_divergence;
  /// The same for a soft reggeon: then only the reggeon cutoff keeps the value finite.
  std::string soft_divergence;
  /// Whether the Regge factor of a soft bottom reggeon makes it diverge with a cutoff of 0.
  bool needs_cutoff = false;
};

/// For a fold or an amplitude. `free_loop` is the loop over rungs with a free bottom end.
PowerCount count_impact_powers(const Integral& integral, abi::Function free_loop);

/// For the sum over words between fixed momenta.
PowerCount count_kernel_powers(const Integral& integral, abi::Function free_loop);

/// For Integral::rung_rate: -Ω of the external momenta, at the end where it is smaller, times the
/// links per reggeon.
double soft_rung_rate(const Integral& integral, abi::Function free_loop);

/// The reggeons whose softness would give the weights an unbounded variance, as the cutoff falls.
std::vector<SoftReggeon> find_soft_reggeons(const Integral& integral, abi::Function free_loop);

/// What makes the sum diverge without a reggeon cutoff, whatever stands at the ends; empty if
/// nothing does.
std::string divergence_without_cutoff(const Integral& integral, abi::Function free_loop,
                                      std::size_t most_rungs);

} // namespace reggeon
