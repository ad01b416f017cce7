#include "generator/language/precise_values.hpp"

#include <cln/cln.h>

#include <cmath>
#include <stdexcept>

namespace reggeon::precise {
namespace {

using GiNaC::abs;
using GiNaC::numeric;

long digits() {
  return GiNaC::Digits;
}

/// Floating-point numbers with some digits to spare. CLN keeps to the shorter of two operands.
class Wide {
public:
  explicit Wide(long spare = 0)
      : format_(cln::float_format(static_cast<unsigned>(digits() + spare + 10))),
        tiny_((*this)(numeric(1, 10)).power(digits() + spare + 5)) {}

  numeric operator()(const numeric& x) const {
    const auto part = [&](const cln::cl_R& value) { return cln::cl_float(value, format_); };
    const cln::cl_N value = x.to_cl_N();
    return numeric(x.is_real()
                       ? cln::cl_N(part(cln::realpart(value)))
                       : cln::complex(part(cln::realpart(value)), part(cln::imagpart(value))));
  }

  [[nodiscard]] numeric pi() const { return numeric(cln::pi(format_)); }
  [[nodiscard]] numeric euler() const { return numeric(cln::eulerconst(format_)); }
  [[nodiscard]] bool negligible(const numeric& term, const numeric& sum) const {
    return abs(term) <= tiny_ * abs(sum);
  }

private:
  cln::float_format_t format_;
  numeric tiny_;
};

const numeric& only_real(const numeric& x) {
  return x.is_real() ? x : throw std::domain_error("an argument is not real");
}

/// For a function that is x + O(x²), and that is written with a cancellation against 1.
template <class Function> numeric through_zero(const numeric& x, const Function& function) {
  if (Wide().negligible(x, 1)) {
    return x;
  }
  return function(Wide(abs(x) < numeric(1, 100) ? digits() + 5 : 0)(x));
}

/// Of an x that is not a pole of Γ.
numeric sin_pi(const numeric& x, const Wide& wide, const numeric& phase = 0) {
  const numeric whole(cln::round1(cln::realpart(x.to_cl_N())));
  if ((x - whole).is_zero()) {
    throw std::domain_error("a pole of the gamma function");
  }
  return (whole.is_odd() ? -1 : 1) * GiNaC::sin(wide.pi() * (wide(x) - whole + phase));
}

/// Σ B(n) u^(n + 1)/(n + 1)!, with u = -ln(1 - z), for |z| ≤ 1 and Re z ≤ ½.
numeric li2_near_zero(const numeric& z, const Wide& wide) {
  const numeric u = -wide(log1p(-z));
  numeric sum = u - u * u / 4;
  numeric power = u;
  for (int n = 2;; n += 2) {
    power *= u * u / (n * (n + 1));
    const numeric term = GiNaC::bernoulli(n) * power;
    sum += term;
    if (wide.negligible(term, sum)) {
      return sum;
    }
  }
}

/// Hankel's series Σ a(k) z^k, where z is i/x for J and 1/x for K. Good for x > 1.2 Digits + 20.
numeric hankel(int order, const numeric& z, const Wide& wide) {
  numeric term = wide(1);
  numeric sum = term;
  for (int k = 1; !wide.negligible(term, sum); ++k) {
    term *= z * numeric(4 * order * order - (2 * k - 1) * (2 * k - 1), 8 * k);
    sum += term;
  }
  return sum;
}

bool is_far(const numeric& x) {
  return x > numeric(6 * digits(), 5) + 20;
}

/// (x/2)^n Σ (±x²/4)^k/(k! (k + n)!), plain and with each term times H(k) + H(k + n).
std::pair<numeric, numeric> bessel_sums(int order, const numeric& x, int sign, const Wide& wide) {
  numeric term = order == 0 ? wide(1) : x / 2;
  numeric harmonic = wide(order);
  numeric sum = term;
  numeric weighted = term * harmonic;
  for (int k = 1; !wide.negligible(term, sum); ++k) {
    term *= x * x * numeric(sign, 4 * k * (k + order));
    harmonic += numeric(1, k) + numeric(1, k + order);
    sum += term;
    weighted += term * harmonic;
  }
  return {sum, weighted};
}

} // namespace

numeric exp(const numeric& x) {
  return x.real() < numeric(-1e17) ? 0 : GiNaC::exp(x);
}

numeric expm1(const numeric& x) {
  return through_zero(x, [](const numeric& wide) { return precise::exp(wide) - 1; });
}

numeric log1p(const numeric& x) {
  return through_zero(x, [](const numeric& wide) { return GiNaC::log(1 + wide); });
}

numeric tanh(const numeric& x) {
  const numeric t = expm1(-2 * abs(only_real(x)));
  return -x.csgn() * t / (t + 2);
}

numeric asinh(const numeric& x) {
  const numeric size = Wide()(abs(only_real(x)));
  return x.csgn() * log1p(size + size * size / (1 + GiNaC::sqrt(1 + size * size)));
}

numeric atanh(const numeric& x) {
  return (log1p(x) - log1p(-x)) / 2;
}

numeric erf(const numeric& x) {
  const Wide wide;
  const numeric square = wide(only_real(x)).power(2);
  if (square > 3 * digits() + 30 || x.is_zero()) {
    return x.csgn();
  }
  numeric term = wide(x);
  numeric sum = term;
  for (int n = 1; !wide.negligible(term, sum); ++n) {
    term *= 2 * square / (2 * n + 1);
    sum += term;
  }
  return 2 * sum * GiNaC::exp(-square) / GiNaC::sqrt(wide.pi());
}

/// By Stirling's series, after moving x up to where that holds.
numeric log_gamma(const numeric& x, int order) {
  const Wide wide(20);
  const auto derivative_of_log = [&](const numeric& z, int n) {
    return n == 0 ? GiNaC::log(z) : -GiNaC::factorial(numeric(n - 1)) * (-z).power(-n);
  };
  numeric z = wide(x);
  numeric sum = 0;
  numeric product = wide(1);
  for (; z < digits() + 40 + order; z += 1) {
    product *= z;
    sum -= order == 0 ? 0 : derivative_of_log(z, order);
  }
  sum += (z - numeric(1, 2)) * derivative_of_log(z, order);
  if (order == 0) {
    sum += GiNaC::log(GiNaC::sqrt(2 * wide.pi()) / product) - z;
  } else {
    sum += order * derivative_of_log(z, order - 1) - (order == 1 ? 1 : 0);
  }
  for (int n = 2;; n += 2) {
    const numeric term =
        GiNaC::bernoulli(n) / GiNaC::factorial(numeric(n)) * derivative_of_log(z, n - 1 + order);
    sum += term;
    if (wide.negligible(term, order < 2 ? 1 : sum)) {
      return sum;
    }
  }
}

numeric gamma(const numeric& x) {
  const Wide wide;
  return only_real(x).is_positive()
             ? precise::exp(log_gamma(x, 0))
             : wide.pi() / sin_pi(x, wide) * precise::exp(-log_gamma(1 - wide(x), 0));
}

numeric psi(const numeric& x) {
  if (only_real(x).is_positive()) {
    return log_gamma(x, 1);
  }
  const Wide wide;
  return log_gamma(1 - wide(x), 1) - wide.pi() * sin_pi(x, wide, numeric(1, 2)) / sin_pi(x, wide);
}

numeric li2(const numeric& z) {
  const Wide wide;
  const numeric w = wide(z);
  const numeric zeta2 = wide.pi().power(2) / 6;
  if (w.is_zero() || (w - 1).is_zero()) {
    return w.is_zero() ? 0 : zeta2;
  }
  if (w.real() > numeric(1, 2) && abs(1 - w) <= 1) {
    return zeta2 - GiNaC::log(w) * GiNaC::log(1 - w) - li2_near_zero(1 - w, wide);
  }
  return abs(w) > 1 ? -zeta2 - GiNaC::log(-w).power(2) / 2 - li2_near_zero(1 / w, wide)
                    : li2_near_zero(w, wide);
}

/// Through 1 - z* and 1/z*, which leave it as it is.
numeric bloch_wigner(const numeric& x, const numeric& y) {
  if (only_real(y).is_zero()) {
    return 0;
  }
  const Wide wide;
  numeric z = wide((only_real(x) > numeric(1, 2) ? 1 - x : x) + GiNaC::I * y);
  z /= abs(z) > 1 ? abs(z).power(2) : 1;
  return li2_near_zero(z, wide).imag() + log1p(-z).imag() * GiNaC::log(abs(z));
}

numeric bessel_j(int order, const numeric& x) {
  const numeric size = abs(only_real(x));
  if (!is_far(size)) {
    const Wide wide(std::lround(size.to_double()));
    return bessel_sums(order, wide(x), -1, wide).first;
  }
  const Wide wide;
  const numeric z = wide(size);
  const numeric wave =
      (GiNaC::cos(z) + GiNaC::I * GiNaC::sin(z)) * (order == 0 ? 1 - GiNaC::I : -1 - GiNaC::I);
  return (order == 0 ? 1 : x.csgn()) * (wave * hankel(order, GiNaC::I / z, wide)).real() /
         GiNaC::sqrt(wide.pi() * z);
}

numeric bessel_k(int order, const numeric& x) {
  if (!real(x).is_positive()) {
    throw std::domain_error("K has a pole at 0, and is not real below it");
  }
  if (is_far(x)) {
    const Wide wide;
    const numeric z = wide(x);
    return GiNaC::sqrt(wide.pi() / (2 * z)) * precise::exp(-z) * hankel(order, 1 / z, wide);
  }
  const Wide wide(std::lround(x.to_double()));
  const numeric z = wide(x);
  const auto [sum, weighted] = bessel_sums(order, z, 1, wide);
  const numeric rest = weighted / 2 - (GiNaC::log(z / 2) + wide.euler()) * sum;
  return order == 0 ? rest : 1 / z - rest;
}

} // namespace reggeon::precise
