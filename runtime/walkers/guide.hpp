// A guess at the size of what a walker will still collect. Any positive guess gives the right mean;
// a good one gives a small variance.
//
// With S = Σ (p² + m²), s = ln(S / unit²) and the shares y = (p² + m²)/S + floor, it is
//   shape(y) exp(s/2 - fall_high hinge(s - high) - fall_low hinge(low - s)).
// Without the hinges it scales as the leading eigenfunction does. They keep the walkers near the
// scales of the bottom end, and are rounded over a width that grows with the rapidity that is left.
//
// The shape is sqrt(Π y) for up to three reggeons. But one rung undoes two hard neighbours at no
// cost, so with k hard reggeons and the others at a scale r the wave function goes as
// r^min(N - k, k - 1), not as r^(N - k). A longer chain's Π y is therefore divided by the two
// middle elementary symmetric polynomials of the y. Without that, by power counting, the weights of
// five or more reggeons have no finite variance.
#pragma once

#include "runtime/walkers/kernel_traits.hpp"
#include "runtime/walkers/subject.hpp"

namespace reggeon::walkers {

struct Guide {
  /// GeV.
  double unit = 1;
  double mass = 0;
  /// 0 if the bottom end vanishes with each momentum.
  double floor = 0;
  double low = 0;
  double high = 0;
  double fall_low = 0;
  double fall_high = 0;
  /// Whether the upper hinge looks at the softest of three reggeons, since a rung undoes the
  /// others.
  bool follows_softest = false;
  /// The variance that s gains in a unit of ᾱY.
  double diffusion = 0;
  /// Of the hinges.
  double width = 1;

  /// `evolution` is the ᾱY that is left.
  [[nodiscard]] Guide with_left(double evolution) const;
};

/// Where one end of the ladder lives.
struct Scales {
  /// ln(S / GeV²): between these lies most of it.
  double low = 0;
  double high = 0;
  /// How Φ / sqrt(S) falls with ln S, far below and far above them.
  double fall_low = 1;
  double fall_high = 1;
  /// Whether it goes to zero with each momentum.
  bool vanishes = true;
};

Scales top_scales(const Subject& subject);
/// Those of the bottom's scales count most that are near the top's.
Scales bottom_scales(const Subject& subject, const Scales& top);

Guide make_guide(const Model& model, const KernelTraits& kernel, const Scales& top,
                 const Scales& bottom);

} // namespace reggeon::walkers
