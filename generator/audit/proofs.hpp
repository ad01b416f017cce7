// Identities that a diagram and its kernel must obey, tested by exact algebra.
#pragma once

#include "generator/audit/audit.hpp"
#include "generator/ladder/diagram.hpp"
#include "generator/language/kernel.hpp"

#include <optional>
#include <string>

namespace reggeon {

/// Σ top - Σ bottom, which the overall delta function sets to zero.
GiNaC::ex imbalance(const Chain& chain);

/// For each reggeon, its momentum below the last rung less its bottom momentum.
GiNaC::exvector delta_arguments(const Diagram& diagram);

/// At every vertex, and in the sum over the reggeons of every level.
Proof prove_conservation(const Diagram& diagram);

/// That the junction meets the delta functions or, if there is none, that nothing can.
Proof prove_delta_functions(const Diagram& diagram);

/// A kernel file gives its parameters no units. They are unknowns here, chosen if possible so that
/// the rung has the dimension GeV^-2 and the trajectory none.
struct KernelDimension {
  /// The power of GeV in the rung; empty if a formula has no one dimension that will do.
  std::optional<GiNaC::numeric> rung;
  /// The parameters' dimensions, or the reason for the failure.
  std::string detail;
};

KernelDimension kernel_dimension(const Kernel& kernel);

/// That the measure, the delta functions left and the rungs give GeV^(-2(N-1)).
Proof prove_dimension(const KernelDimension& kernel, const Diagram& diagram);

/// Each parameter's symbol, with the rational number that its shortest decimal form spells.
GiNaC::exmap exact_parameters(const Kernel& kernel);

} // namespace reggeon
