// A kernel, rewritten into the pieces that an integrand is made of: the ξ and Ω of equation (1) in
// docs/theory.md.
#pragma once

#include "generator/language/kernel.hpp"
#include "generator/language/term.hpp"

#include <cstddef>
#include <optional>

namespace reggeon {

struct LadderTerms {
  /// rung_scale k² ξ(a, b, k), with the pole at k = 0 cancelled.
  Term rung;
  /// How a rung changes Ω: ω(a + k) + ω(b - k) - ω(a) - ω(b).
  Term omega_step;
  /// ω(p), if that step is not just logarithms of products. A loop then does better to remember the
  /// ω of each reggeon.
  std::optional<Term> costly_trajectory;
  /// Ω of p1 ... pN.
  Term omega;
};

LadderTerms ladder_terms(const Kernel& kernel, std::size_t reggeons);

/// The pieces of one link, in a, b and k.
struct LinkTerms {
  /// As in LadderTerms.
  Term rung;
  /// (ω(a) + ω(b))/2
  Term omega;
  /// ∂/∂ln λ² of its terms that are plain logarithms of λ, and its other terms that hold λ.
  Term plain_slope;
  Term other_omega;
};

LinkTerms link_terms(const Kernel& kernel);

} // namespace reggeon
