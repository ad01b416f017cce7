// The elementary functions, to a few units in the last place. Infinities and NaN behave as in C.
// Include <reggeon/lanes.hpp>.
#pragma once

#include <reggeon/lanes/coefficients.hpp>
#include <reggeon/lanes/real.hpp>

namespace reggeon::REGGEON_LANES {
namespace detail {

/// x = n ln 2 + r, with a whole n.
struct Octaves {
  Real n;
  Real expm1_of_r;
};

inline Octaves octaves(Real x) {
  const Real n = nearest(x * (1 / ln2));
  // The first part of ln 2 has so few bits that its product with n is exact.
  const Real r = (x - n * 0x1.62e42feep-1) - n * 0x1.a39ef35793c76p-33;
  return {n, r + r * r * polynomial(r, coefficients::exp)};
}

/// x 2^n, for a whole n up to twice the range of exponents.
inline Real scaled(Real x, Real n) {
  const Real half = nearest(0.5 * n);
  return x * two_to(half) * two_to(n - half);
}

/// x = 2^exponent m, where m lies between √½ and √2.
struct Logarithm {
  Real exponent;
  Real of_mantissa;
};

/// For a positive, normal x.
inline Logarithm logarithm(Real x) {
  constexpr std::uint64_t root_half = 0x3FE6A09E667F3BCD;
  constexpr std::uint64_t one = 0x3FF0000000000000;
  const Bits shifted = bits(x) + (one - root_half);
  const Real f = real((shifted & 0xFFFFFFFFFFFFFU) + root_half) - 1;
  const Real s = f / (2 + f);
  const Real square = s * s;
  return {real((shifted >> 52U) | bits(broadcast(0x1p52))) - (0x1p52 + 1023),
          f - s * (f - square * polynomial(square, coefficients::log))};
}

struct Turn {
  Real sin;
  Real cos;
};

/// Of r + quarters π/2, for |r| up to π/4.
inline Turn turn(Real r, Real quarters) {
  const Real square = r * r;
  const Real sine = r + r * square * polynomial(square, coefficients::sin);
  const Real cosine = 1 + square * polynomial(square, coefficients::cos);
  const Bits count = bits(quarters + rounder);
  const Mask odd = 2 * nearest(0.5 * quarters) != quarters;
  return {flipped(odd ? cosine : sine, real(count << 62U)),
          flipped(odd ? sine : cosine, real((count + 1) << 62U))};
}

inline Turn turn(Real x) {
  const Real quarters = nearest(x * (2 / pi));
  Real r = x;
#pragma GCC unroll 4
  for (const double part : coefficients::half_pi) {
    r -= quarters * part;
  }
  Turn result = turn(r, quarters);
  // Further out the products above are not exact. That is rare, and left to C's scalar functions.
  if (const Mask far = abs(x) > 1e6; any(far)) {
    for (std::size_t lane = 0; lane < width; ++lane) {
      if (far[lane] != 0) {
        result.sin[lane] = __builtin_sin(x[lane]);
        result.cos[lane] = __builtin_cos(x[lane]);
      }
    }
  }
  return result;
}

/// Of πx, exactly 0 at its zeros.
inline Turn half_turns(Real x) {
  const Real even = abs(x) < 0x1p52 ? 2 * nearest(0.5 * x) : x;
  const Real quarters = nearest(2 * (x - even));
  return turn(pi * ((x - even) - 0.5 * quarters), quarters);
}

} // namespace detail

inline Real exp(Real x) {
  // A result that underflows is slow to compute, and common in an impact factor.
  const Mask zero = x < -745.2;
  const auto [n, rest] = detail::octaves(zero ? Real{} : detail::at_most(x, 710));
  return zero ? Real{} : detail::scaled(1 + rest, n);
}

inline Real expm1(Real x) {
  const auto [n, rest] = detail::octaves(detail::at_least(detail::at_most(x, 710), -40));
  const Real half = detail::two_to(n - 1);
  return n == 0 ? rest : 2 * (half * rest + (half - 0.5));
}

inline Real log(Real x) {
  // The choices below cost little only with the masks of AVX-512.
  if (width < 8 && !detail::any(~(x >= 0x1p-1022)) && !detail::any(x == detail::infinity)) {
    const auto [exponent, rest] = detail::logarithm(x);
    return exponent * detail::ln2 + rest;
  }
  const Mask subnormal = x < 0x1p-1022;
  const auto [exponent, rest] = detail::logarithm(subnormal ? x * 0x1p54 : x);
  const Real finite = (subnormal ? exponent - 54 : exponent) * detail::ln2 + rest;
  const Real not_positive = x == 0 ? broadcast(-detail::infinity) : broadcast(__builtin_nan(""));
  return x > 0 ? (x < detail::infinity ? finite : x) : not_positive;
}

inline Real log1p(Real x) {
  const Real sum = 1 + x;
  const Real lost = (x - (sum - 1)) / sum;
  return log(sum) + (detail::abs(lost) < 1 ? lost : Real{});
}

inline Real pow(Real x, Real y) {
  const auto [exponent, rest] = detail::logarithm(x);
  // The exponent times the upper bits of y is exact, so a large power loses no digits.
  const Real upper = detail::real(detail::bits(y) & ~std::uint64_t{0xFFFFFF});
  const Real whole = detail::nearest(exponent * upper);
  const Real fraction = (exponent * upper - whole) + exponent * (y - upper);
  const auto [n, last] = detail::octaves(fraction * detail::ln2 + y * rest);
  Real result = detail::scaled(1 + last, detail::at_least(detail::at_most(n + whole, 1100), -1100));
  const Mask usual = (x >= 0x1p-1022) & (x < detail::infinity) & (detail::abs(y) < 1e6);
  if (detail::any(~usual)) {
    for (std::size_t lane = 0; lane < width; ++lane) {
      result[lane] = usual[lane] != 0 ? result[lane] : __builtin_pow(x[lane], y[lane]);
    }
  }
  return result;
}

inline Real sin(Real x) {
  return detail::turn(x).sin;
}

inline Real cos(Real x) {
  return detail::turn(x).cos;
}

inline Real tan(Real x) {
  const auto [sine, cosine] = detail::turn(x);
  return sine / cosine;
}

inline Real atan2(Real y, Real x) {
  const Real across = detail::abs(y);
  const Real along = detail::abs(x);
  const Mask steep = across > along;
  const Real diagonal = along > 0 ? broadcast(1) : Real{};
  const Real slope =
      across == along ? diagonal : (steep ? along : across) / (steep ? across : along);
  const Mask upper = slope > 0.4142;
  const Real t = upper ? (slope - 1) / (slope + 1) : slope;
  const Real small = t + t * (t * t) * detail::polynomial(t * t, coefficients::atan);
  const Real octant = upper ? detail::pi / 4 + small : small;
  const Real quadrant = steep ? detail::pi / 2 - octant : octant;
  return detail::flipped(detail::flipped(broadcast(1), x) < 0 ? detail::pi - quadrant : quadrant,
                         y);
}

inline Real atan(Real x) {
  return atan2(x, broadcast(1));
}

inline Real cosh(Real x) {
  const Real root = exp(0.5 * detail::abs(x));
  const Real half = (0.5 * root) * root;
  return half + 0.25 / half;
}

inline Real sinh(Real x) {
  // 2 sinh(x/2) cosh(x/2), which overflows no sooner than the result does.
  const Real t = expm1(0.5 * detail::at_most(detail::abs(x), 720));
  const Real inverse = 1 / (t + 1);
  return detail::flipped(0.5 * (t + t * inverse) * (t + 1 + inverse), x);
}

inline Real tanh(Real x) {
  const Real t = expm1(2 * detail::at_most(detail::abs(x), 20));
  return detail::flipped(t / (t + 2), x);
}

inline Real asinh(Real x) {
  const Real size = detail::abs(x);
  const Mask large = size > 1e100;
  const Real value = log1p(large ? size : size + size * size / (1 + sqrt(1 + size * size)));
  return detail::flipped(large ? value + detail::ln2 : value, x);
}

inline Real atanh(Real x) {
  const Real size = detail::abs(x);
  return detail::flipped(0.5 * log1p(2 * size / (1 - size)), x);
}

} // namespace reggeon::REGGEON_LANES
