// The distribution of one two-dimensional momentum: a modulus and an angle, each broad or narrow.
#pragma once

#include <complex>

namespace reggeon {

/// A narrow peak at 0, within ±limit: a Cauchy core, and wings that give each decade of the
/// distance an equal share. Rungs carry a reggeon into a peak from those wings.
class NarrowPeak {
public:
  NarrowPeak() = default;
  NarrowPeak(double width, double limit);

  [[nodiscard]] double draw(double uniform) const;
  [[nodiscard]] double density(double x) const;
  /// 0 if it was made without one.
  [[nodiscard]] double width() const { return width_; }
  bool operator==(const NarrowPeak&) const = default;

private:
  double width_ = 0;
  double limit_ = 0;
  /// atan and asinh of limit / width.
  double core_range_ = 0;
  double wing_range_ = 0;
};

struct PlaneDensity {
  /// GeV. The median of the modulus.
  double scale = 1;
  /// Without a ring, ln|v| is logistic: the density per ln v² falls as (v²)^∓(1/2^spread).
  int spread = 1;
  /// With a width: in |v|/scale - 1.
  NarrowPeak ring = {};
  /// With a width: in the angle from `axis`, which has the length 1. Else all angles are alike.
  NarrowPeak ray = {};
  std::complex<double> axis = 1;

  /// From two numbers in (0, 1).
  [[nodiscard]] std::complex<double> draw(double for_modulus, double for_angle) const;
  /// In d²v.
  [[nodiscard]] double density(std::complex<double> v) const;
  bool operator==(const PlaneDensity&) const = default;
};

} // namespace reggeon
