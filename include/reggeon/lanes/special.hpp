// The special functions. docs/language.md gives their accuracy. Include <reggeon/lanes.hpp>.
#pragma once

#include <reggeon/lanes/elementary.hpp>

namespace reggeon::REGGEON_LANES {
namespace detail {

/// The asymptotic series of Γ and ψ hold from 10 on, so a smaller x is moved up by as much.
struct Raised {
  Real z;
  /// x (x + 1) ... (x + 9) and its derivative; 1 and 0 if x was not moved.
  Real product;
  Real derivative;
};

inline Raised raised(Real x) {
  const Mask low = x < 10;
  Real product = x;
  Real derivative = broadcast(1);
  for (int step = 1; step < 10; ++step) {
    const Real factor = x + static_cast<double>(step);
    derivative = derivative * factor + product;
    product *= factor;
  }
  return {low ? x + 10 : x, low ? product : broadcast(1), low ? derivative : Real{}};
}

/// Π (x² - zero²) over two zeros, each given in two parts. It keeps its digits close to them.
inline Real through_zeros(Real x, const double* zeros) {
  return ((x - zeros[0]) - zeros[1]) * (x + zeros[0]) * ((x - zeros[2]) - zeros[3]) *
         (x + zeros[2]);
}

/// J0 or J1 of an x above 8, from its phase and its slowly varying amplitude.
template <int Order> inline Real bessel_wave(Real x) {
  namespace c = coefficients;
  const Real inverse = 1 / x;
  const Real t = 128 * inverse * inverse - 1;
  const Real p = Order == 0 ? polynomial(t, c::j0_real) : polynomial(t, c::j1_real);
  const Real q =
      inverse * (Order == 0 ? polynomial(t, c::j0_imaginary) : polynomial(t, c::j1_imaginary));
  const auto [sine, cosine] = turn(x);
  const Real wave = Order == 0 ? p * (cosine + sine) - q * (sine - cosine)
                               : p * (sine - cosine) + q * (cosine + sine);
  return x == infinity ? Real{} : wave / sqrt(x);
}

/// K0 or K1, and if `Scaled` times exp(x).
template <int Order, bool Scaled> inline Real bessel_k(Real x) {
  namespace c = coefficients;
  const Mask far = x > 2;
  Real value{};
  if (any(~far)) {
    const Real logarithm = log(x) - ln2;
    const Real square = x * x;
    value = Order == 0
                ? polynomial(square, c::k0_near) - logarithm * polynomial(square, c::i0)
                : polynomial(square, c::k1_near) / x + logarithm * x * polynomial(square, c::i1);
    value = x == 0 ? broadcast(infinity) : (Scaled ? value * exp(x) : value);
  }
  if (any(far)) {
    const Real t = 4 / x - 1;
    const Real tail = (Order == 0 ? polynomial(t, c::k0_far) : polynomial(t, c::k1_far)) / sqrt(x);
    value = far ? (Scaled ? tail : tail * exp(-x)) : value;
  }
  return value;
}

} // namespace detail

inline Real erf(Real x) {
  const Real size = detail::at_most(detail::abs(x), 6);
  const Real near = size * detail::polynomial(size * size, coefficients::erf);
  const Real tail = detail::polynomial(12 / (size + 2.2) - 2.75, coefficients::erfc);
  return detail::flipped(size < 1 ? near : 1 - tail * exp(-size * size), x);
}

inline Real gamma(Real x) {
  const auto [z, product, derivative] = detail::raised(detail::at_most(detail::abs(x), 180));
  const Real series = detail::polynomial(1 / (z * z), coefficients::stirling) / z;
  // z^(z - 1/2) overflows sooner than Γ does.
  const Real root = pow(z, 0.5 * z - 0.25);
  const Real value = root * (2.5066282746310007 * exp(series) * exp(-z) * root) / product;
  if (const Mask negative = x < 0; detail::any(negative)) {
    const Real sine = detail::half_turns(x).sin;
    // Γ(1 - x) is -x Γ(-x), which does not round 1 - x.
    const Real reflected =
        x > -1 ? detail::pi / sine / (-x * value) : detail::pi / sine / -x / value;
    return negative ? reflected : value;
  }
  return value;
}

inline Real psi(Real x) {
  const Mask negative = x < 0;
  const Real positive = negative ? 1 - x : x;
  const auto [z, product, derivative] = detail::raised(positive);
  const Real inverse = 1 / z;
  const Real square = inverse * inverse;
  const Real distance = (positive - coefficients::psi_root[0]) - coefficients::psi_root[1];
  const Real value = detail::abs(distance) < 0.25
                         ? distance * detail::polynomial(distance, coefficients::psi_near_root)
                         : log(z) - 0.5 * inverse - derivative / product -
                               square * detail::polynomial(square, coefficients::psi);
  if (detail::any(negative)) {
    const auto [sine, cosine] = detail::half_turns(x);
    return negative ? value - detail::pi * cosine / sine : value;
  }
  return value;
}

/// Above 1, its real part. Inversion or reflection brings x into [-1, ½], where the series in
/// -ln(1 - x) is short.
inline Real li2(Real x) {
  const Mask inverted = (x < -1) | (x > 2);
  const Mask moved = (x < -1) | (x > 0.5);
  const Real y = inverted ? 1 / x : (moved ? 1 - x : x);
  const Real u = -log1p(-y);
  const Real value = u + u * u * (u * detail::polynomial(u * u, coefficients::li2) - 0.25);
  if (!detail::any(moved)) {
    return value;
  }
  constexpr double zeta2 = detail::pi * detail::pi / 6;
  const Real logarithm = log(x == 1 ? broadcast(1) : detail::abs(inverted ? x : y));
  const Real constant = x < 0 ? broadcast(-zeta2) : broadcast(2 * zeta2);
  const Real sum = inverted ? constant - 0.5 * logarithm * logarithm : zeta2 + u * logarithm;
  return moved ? sum - value : value;
}

/// D(z) = Im Li₂(z) + arg(1 - z) ln|z|, of z = x + iy. It is the same at 1 - z* and at 1/z*, which
/// bring z into the unit disc, left of ½. Every imaginary part below has y as a factor, so D keeps
/// its digits near the real axis.
inline Real bloch_wigner(Real x, Real y) {
  const Real left = x > 0.5 ? 1 - x : x;
  const Real size = detail::abs(left) + detail::abs(y);
  const Real scale =
      size > 1e100 ? broadcast(0x1p-600) : (size < 1e-100 ? broadcast(0x1p600) : broadcast(1));
  const Real modulus = sqrt((scale * left) * (scale * left) + (scale * y) * (scale * y)) / scale;
  const Real shrink = modulus > 1 ? 1 / modulus : broadcast(1);
  const Real a = left * shrink * shrink;
  const Real b = y * shrink * shrink;

  // Li₂ = u - u²/4 + u³ P(u²), with u = -ln(1 - z).
  const Real ux = -0.5 * log1p(a * (a - 2) + b * b);
  const Real uy = atan2(b, 1 - a);
  const Real sx = ux * ux - uy * uy;
  const Real sy = 2 * ux * uy;
  Real px{};
  Real py{};
  for (std::size_t n = sizeof coefficients::li2 / sizeof(double); n-- > 0;) {
    const Real sum = px + coefficients::li2[n];
    px = sum * sx - py * sy;
    py = sum * sy + py * sx;
  }
  const Real value = uy * (1 + px + detail::abs(log(modulus))) + ux * py - 0.25 * sy;
  return y == 0 ? 0 * x : value;
}

inline Real besselj0(Real x) {
  const Real size = detail::abs(x);
  const Mask far = size > 8;
  const Real near = detail::through_zeros(size, coefficients::j0_zeros) *
                    detail::polynomial(x * x / 32 - 1, coefficients::j0_near);
  return detail::any(far) ? (far ? detail::bessel_wave<0>(size) : near) : near;
}

inline Real besselj1(Real x) {
  const Real size = detail::abs(x);
  const Mask far = size > 8;
  const Real near = size * detail::through_zeros(size, coefficients::j1_zeros) *
                    detail::polynomial(x * x / 32 - 1, coefficients::j1_near);
  return detail::flipped(detail::any(far) ? (far ? detail::bessel_wave<1>(size) : near) : near, x);
}

inline Real besselk0(Real x) {
  return detail::bessel_k<0, false>(x);
}

inline Real besselk1(Real x) {
  return detail::bessel_k<1, false>(x);
}

/// exp(x) K(x), which does not underflow.
inline Real scaled_besselk0(Real x) {
  return detail::bessel_k<0, true>(x);
}

inline Real scaled_besselk1(Real x) {
  return detail::bessel_k<1, true>(x);
}

} // namespace reggeon::REGGEON_LANES
