#include "runtime/sampling/plane_density.hpp"

#include <cmath>
#include <numbers>

namespace reggeon {
namespace {

using std::numbers::pi;

constexpr double core_share = 0.75;

} // namespace

NarrowPeak::NarrowPeak(double width, double limit)
    : width_(width), limit_(limit), core_range_(std::atan(limit / width)),
      wing_range_(std::asinh(limit / width)) {}

double NarrowPeak::draw(double uniform) const {
  return width_ *
         (uniform < core_share
              ? std::tan((2 * uniform / core_share - 1) * core_range_)
              : std::sinh((2 * (uniform - core_share) / (1 - core_share) - 1) * wing_range_));
}

double NarrowPeak::density(double x) const {
  if (std::abs(x) > limit_) {
    return 0;
  }
  const double square = width_ * width_ + x * x;
  return core_share * width_ / (2 * core_range_ * square) +
         (1 - core_share) / (2 * wing_range_ * std::sqrt(square));
}

std::complex<double> PlaneDensity::draw(double for_modulus, double for_angle) const {
  double ratio = 0;
  if (ring.width() > 0) {
    ratio = 1 + ring.draw(for_modulus);
  } else {
    ratio = std::sqrt(for_modulus / (1 - for_modulus));
    for (int i = 0; i < spread; ++i) {
      ratio *= ratio;
    }
  }
  const double angle = ray.width() > 0 ? ray.draw(for_angle) : 2 * pi * for_angle;
  return axis * std::polar(std::abs(scale * ratio), angle);
}

double PlaneDensity::density(std::complex<double> v) const {
  const double square = v.real() * v.real() + v.imag() * v.imag();
  if (!std::isnormal(square)) {
    return 0;
  }
  double found = 0;
  if (ring.width() > 0) {
    const double modulus = std::sqrt(square);
    found = ring.density(modulus / scale - 1) / (2 * pi * modulus * scale);
  } else {
    double odds = square / (scale * scale);
    double area = pi * square;
    for (int i = 0; i < spread; ++i) {
      odds = std::sqrt(odds);
      area *= 2;
    }
    found = odds / ((1 + odds) * (1 + odds) * area);
  }
  return ray.width() > 0 && found > 0 ? found * 2 * pi * ray.density(std::arg(v * std::conj(axis)))
                                      : found;
}

} // namespace reggeon
