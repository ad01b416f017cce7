#include "runtime/exact/next_to_leading.hpp"

#include "runtime/exact/exact.hpp"

#include <boost/math/constants/constants.hpp>
#include <boost/math/special_functions/trigamma.hpp>

#include <cmath>
#include <complex>
#include <numbers>

namespace reggeon::exact {
namespace {

using boost::math::trigamma;
using boost::math::double_constants::zeta_three;
using std::numbers::pi;
using Complex = std::complex<double>;

/// ψ''(z), for Re z > 0. Boost has it only for real z.
Complex tetragamma(Complex z) {
  Complex shift = 0;
  for (; std::norm(z) < 400; z += 1.0) {
    shift -= 2.0 / (z * z * z);
  }
  const Complex w = 1.0 / (z * z);
  return shift - w * (1.0 + 1.0 / z + w * (0.5 - w * (1.0 / 6 - w * (1.0 / 6 - w * 0.3))));
}

double alternating_trigamma(double z) {
  return (trigamma((z + 1) / 2) - trigamma(z / 2)) / 4;
}

/// Re φ. Its terms fall as -1/j³, which gives the rest of the sum.
double phi(int spin, Complex h) {
  constexpr int terms = 4000;
  Complex sum = -0.5 / (terms * terms);
  for (int j = 0; j < terms; ++j) {
    const double low = j + 1;
    const double high = low + spin;
    const Complex pole = 1.0 / (h + static_cast<double>(j));
    const Complex alternating =
        trigamma(high) - trigamma(low) + (digamma(low) - digamma(high)) * pole;
    sum += pole * (alternating_trigamma(high) + alternating_trigamma(low) -
                   (j % 2 == 0 ? alternating : -alternating));
  }
  return sum.real();
}

} // namespace

double chi1_n4(int spin, double nu) {
  const Complex h((spin + 1) / 2.0, nu);
  return -pi * pi / 12 * chi(spin, {0.5, nu}) + 1.5 * zeta_three + tetragamma(h).real() / 2 -
         phi(spin, h);
}

double chi1_qcd(int spin, double nu, double flavours) {
  const double beta = (11 - 2 * flavours / 3) / 12;
  const double chi0 = chi(spin, {0.5, nu});
  const double square = nu * nu;
  const double quarks = (1 + flavours / 27) / (16 * (1 + square));
  double coefficient = 0;
  if (spin == 0) {
    coefficient = 3 + quarks * (11 + 12 * square);
  } else if (spin == 2) {
    coefficient = -quarks * (1 + 4 * square) / 2;
  }
  const double shape = nu == 0 ? pi : std::tanh(pi * nu) / (nu * std::cosh(pi * nu));
  return chi1_n4(spin, nu) + (1 + 5 * beta) * chi0 / 3 - beta * chi0 * chi0 / 2 -
         coefficient * pi * pi / 8 * shape;
}

double gluon_trajectory(Momentum transfer, double lambda, double alpha_bar) {
  const double cusp = alpha_bar * (1 - alpha_bar * pi * pi / 12);
  return 0.75 * zeta_three * alpha_bar * alpha_bar -
         cusp * std::log(std::hypot(transfer.x, transfer.y) / lambda);
}

double reggeized_gluon(Momentum first, Momentum second, double alpha_bar) {
  const Complex p1(first.x, first.y);
  const Complex p2(second.x, second.y);
  return 1 -
         alpha_bar / 8 * std::log(std::norm(p1 / (p1 + p2))) * std::log(std::norm(p2 / (p1 + p2)));
}

} // namespace reggeon::exact
