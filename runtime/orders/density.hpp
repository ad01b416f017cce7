// The density that the free momenta of one order are drawn from. Any choice gives the right mean;
// a good one gives a small variance. Throughout, ℓ = ln(k²/λ²).
//
// The hardest rung's ℓ comes from its own density. The others lie below it, independently, with a
// density proportional to a profile ρ(ℓ), so they are uniform in x = ∫ρ dℓ.
#pragma once

#include "runtime/orders/integral.hpp"
#include "runtime/orders/layout.hpp"

#include <array>
#include <cstddef>

namespace reggeon {

/// Bins of equal probability, flat within, and the last one an exponential tail. With a power of
/// two of them, the steps fall on the borders of Sobol's own boxes.
struct HardestDensity {
  static constexpr std::size_t bins = 32;
  /// Where each bin starts, from 0.
  std::array<float, bins> start{};
  /// For the last bin, the length over which the density falls by e.
  std::array<float, bins> width{};

  /// Fills in the widths of all bins but the last.
  void set_widths();
  [[nodiscard]] std::size_t bin_of(double l) const;
};

/// ρ is constant between knots.
struct Profile {
  static constexpr std::size_t pieces = 8;
  /// Where each piece starts in ℓ, from 0, and in x.
  std::array<float, pieces> start{};
  std::array<float, pieces> start_x{};
  /// 1/ρ
  std::array<float, pieces> stretch{};

  /// Fills in `start_x`.
  void integrate();
  [[nodiscard]] std::size_t piece_of(double l) const;
  [[nodiscard]] double x_of(double l) const;
};

struct Density {
  HardestDensity hardest;
  Profile profile;
  /// How many rungs of a point are aimed at making a reggeon soft, on average.
  double aimed_rungs = 0.3;
  /// Amplitudes: ln p² of a top momentum is logistic with this centre and width.
  double top_centre = 0;
  double top_width = 1;
  /// Where the tuning has a guide, this one takes the place of all the above.
  Guide guide;

  /// Weights hold x in this unit, so that its 200th power stays in range.
  [[nodiscard]] double x_unit() const {
    return profile.x_of(hardest.start[HardestDensity::bins / 2]);
  }
};

/// What the stages need of a Density, to draw the rungs and to give their density at any momenta.
struct RungDensity {
  RungDensity(const Model& model, const Layout& layout, const Density& density);

  HardestDensity hardest;
  Profile profile;
  double x_unit;
  /// Of one try to aim a rung: a point has one try between fixed momenta, and else one for each
  /// rung but the hardest drawn.
  double aim_chance;
  /// k² at the knots of the profile.
  std::array<double, Profile::pieces> knot_squares{};
};

/// A first guess, from the external scale alone.
Density first_density(const Integral& integral, std::size_t free_rungs);

/// A rung beyond this k² in GeV² gets no weight: its components would not fit a float.
inline constexpr double hardest_square = 1e70;

} // namespace reggeon
