#include "generator/audit/function_series.hpp"

#include "generator/language/precise_values.hpp"

#include <reggeon/lanes/coefficients.hpp>

#include <cmath>

namespace reggeon::series_of {
namespace {

using GiNaC::numeric;
using Numbers = std::vector<numeric>;

/// In the Expander's operations, for a special function at 150 digits.
constexpr std::size_t special_cost = 1500;

numeric pi() {
  return GiNaC::ex_to<numeric>(GiNaC::Pi.evalf());
}

Series plus(const Series& x, const numeric& constant) {
  return x + monomial(constant);
}

Series one_minus(const Series& x) {
  return plus(-1 * x, 1);
}

bool grows(const Series& x) {
  return !x.terms.empty() && x.lead() < -power_tolerance;
}

int sign(const Series& x) {
  return !x.terms.empty() && x.terms.front().coefficient.is_negative() ? -1 : 1;
}

bool is_positive(const Series& x) {
  if (x.terms.empty() && std::isfinite(x.order)) {
    throw TooFewTerms();
  }
  return !x.terms.empty() && sign(x) > 0;
}

Series smaller_than_any_power() {
  return {{}, 1000, false};
}

/// Around `centre`, from the first coefficients and a rule that gives the one of the next order.
template <class Next>
Series recurring(Expander& expander, const Series& x, const numeric& centre, Numbers known,
                 const Next& next) {
  while (known.size() < expander.terms) {
    known.push_back(next(known, static_cast<int>(known.size())));
  }
  return expander.taylor(plus(x, -centre),
                         [&](int n) { return known[static_cast<std::size_t>(n)]; });
}

/// The coefficient `back` places before the one that is being worked out.
numeric earlier(const Numbers& known, std::size_t back) {
  return back <= known.size() ? known[known.size() - back] : 0;
}

/// Γ and ψ at x follow from those at x + `steps`, which is above 1/2.
struct Shifted {
  numeric centre;
  int steps = 0;
  Series small;
};

Shifted shifted(Expander& expander, const Series& x) {
  const numeric centre = expander.centre(x, "gamma or psi");
  if (centre < -100) {
    throw NoExpansion("the argument of gamma or psi is far below zero");
  }
  expander.spend(special_cost * expander.terms);
  const int steps = centre < 1 ? static_cast<int>((numeric(3, 2) - centre).to_double()) : 0;
  return {centre + steps, steps, plus(x, -centre)};
}

/// For a complex series that tends to neither 1 nor infinity. From z Li₂' = -ln(1 - z).
Series regular_li2(Expander& expander, const Series& z) {
  const numeric c = expander.centre(z, "li2");
  if (c.is_zero()) {
    return expander.taylor(z, [](int n) { return n == 0 ? 0 : numeric(1, n * n); });
  }
  expander.spend(special_cost);
  return recurring(expander, z, c, {precise::li2(c), -GiNaC::log(1 - c) / c},
                   [&](const Numbers& known, int n) {
                     return ((1 - c).power(1 - n) / (n - 1) - (n - 1) * known.back()) / (n * c);
                   });
}

/// The real or imaginary part, without the terms that are only rounding.
Series part_of(const Series& series, bool imaginary) {
  Series part{{}, series.order, series.logarithmic};
  for (const auto& [power, coefficient] : series.terms) {
    const numeric kept = imaginary ? coefficient.imag() : coefficient.real();
    if (GiNaC::abs(kept) > numeric(1e-80) * GiNaC::abs(coefficient)) {
      part.terms.push_back({power, kept});
    }
  }
  return part;
}

/// Around c > 0, from x² f'' + x f' + (s x² - order²) f = 0.
Series bessel_equation(Expander& expander, const Series& x, const numeric& c, int order, int s,
                       Numbers first_two) {
  expander.spend(special_cost);
  return recurring(expander, x, c, std::move(first_two), [&](const Numbers& known, int n) {
    const int m = n - 2;
    return -(c * (m + 1) * (2 * m + 1) * earlier(known, 1) +
             (m * m - order * order + s * c * c) * earlier(known, 2) +
             s * (2 * c * earlier(known, 3) + earlier(known, 4))) /
           (c * c * (m + 1) * (m + 2));
  });
}

/// (x/2)^order Σ weight(k) (x²/4)^k/(k! (k + order)!)
template <class Weight>
Series bessel_sum(Expander& expander, int order, const Series& x, const Weight& weight) {
  const Series sum = expander.taylor(numeric(1, 4) * expander.multiply(x, x), [&](int k) {
    return weight(k) / GiNaC::factorial(numeric(k)) / GiNaC::factorial(numeric(k + order));
  });
  return order == 0 ? sum : expander.multiply(numeric(1, 2) * x, sum);
}

} // namespace

Series tan(Expander& expander, const Series& x) {
  return expander.multiply(expander.sin(x), expander.power(expander.cos(x), -1));
}

Series atan(Expander& expander, const Series& x) {
  return expander.angle({monomial(1), x});
}

Series sinh(Expander& expander, const Series& x) {
  return numeric(1, 2) * (expander.exp(x) + -1 * expander.exp(-1 * x));
}

Series cosh(Expander& expander, const Series& x) {
  return numeric(1, 2) * (expander.exp(x) + expander.exp(-1 * x));
}

Series tanh(Expander& expander, const Series& x) {
  const Series decay = expander.exp(-2 * sign(x) * x);
  return sign(x) * expander.multiply(one_minus(decay), expander.power(plus(decay, 1), -1));
}

Series asinh(Expander& expander, const Series& x) {
  const Series root = expander.power(plus(expander.multiply(x, x), 1), numeric(1, 2));
  return sign(x) * expander.log(sign(x) * x + root);
}

Series atanh(Expander& expander, const Series& x) {
  return numeric(1, 2) * (log1p(expander, x) + -1 * log1p(expander, -1 * x));
}

Series log1p(Expander& expander, const Series& x) {
  return expander.log(plus(x, 1));
}

Series expm1(Expander& expander, const Series& x) {
  return plus(expander.exp(x), -1);
}

Series erf(Expander& expander, const Series& x) {
  if (grows(x)) {
    return plus(smaller_than_any_power(), sign(x));
  }
  const numeric c = expander.centre(x, "erf");
  expander.spend(special_cost);
  // From erf'' = -2x erf'.
  return recurring(expander, x, c, {precise::erf(c), 2 * precise::exp(-c * c) / GiNaC::sqrt(pi())},
                   [&](const Numbers& known, int n) {
                     return -2 * (c * (n - 1) * earlier(known, 1) + (n - 2) * earlier(known, 2)) /
                            (n * (n - 1));
                   });
}

Series gamma(Expander& expander, const Series& x) {
  const Shifted at = shifted(expander, x);
  Series result = expander.exp(expander.taylor(at.small, [&](int n) {
    return precise::log_gamma(at.centre, n) / GiNaC::factorial(numeric(n));
  }));
  for (int step = 0; step < at.steps; ++step) {
    result = expander.multiply(result, expander.power(plus(x, step), -1));
  }
  return result;
}

Series psi(Expander& expander, const Series& x) {
  if (grows(x) && sign(x) > 0) {
    return expander.log(x) + expander.taylor(expander.power(x, -1), [](int n) {
      return n == 0 ? 0 : (n == 1 ? numeric(-1, 2) : -GiNaC::bernoulli(n) / n);
    });
  }
  const Shifted at = shifted(expander, x);
  Series result = expander.taylor(at.small, [&](int n) {
    return precise::log_gamma(at.centre, n + 1) / GiNaC::factorial(numeric(n));
  });
  for (int step = 0; step < at.steps; ++step) {
    result = result + -1 * expander.power(plus(x, step), -1);
  }
  return result;
}

Series li2(Expander& expander, const Series& x) {
  const numeric zeta2 = pi() * pi() / 6;
  if (grows(x)) {
    const Series logarithm = expander.log(x);
    return plus(numeric(-1, 2) * expander.multiply(logarithm, logarithm) +
                    -1 * regular_li2(expander, expander.power(x, -1)),
                sign(x) < 0 ? -zeta2 : 2 * zeta2);
  }
  if (const Series rest = one_minus(x); rest.lead() > power_tolerance) {
    const Series logarithms =
        std::isinf(rest.lead()) ? Series{} : expander.multiply(expander.log(x), expander.log(rest));
    return plus(-1 * (logarithms + regular_li2(expander, rest)), zeta2);
  }
  return part_of(regular_li2(expander, x), false);
}

/// D is the same at 1 - z* and at 1/z*, which take z away from 1 and from infinity.
Series bloch_wigner(Expander& expander, const Term& call) {
  Series x = expander.expand(call.operands[0]);
  Series y = expander.expand(call.operands[1]);
  if (std::isinf(y.lead())) {
    return {};
  }
  if (is_positive(plus(x, numeric(-1, 2)))) {
    x = one_minus(x);
  }
  if (grows(x) || grows(y)) {
    const Series inverse = expander.power(expander.square({x, y}), -1);
    x = expander.multiply(x, inverse);
    y = expander.multiply(y, inverse);
  }
  const Series angle = expander.angle({one_minus(x), -1 * y});
  return part_of(regular_li2(expander, x + GiNaC::I * y), true) +
         numeric(1, 2) * expander.multiply(angle, expander.log(expander.square({x, y})));
}

Series bessel_j(Expander& expander, int order, const Series& x) {
  const numeric c = expander.centre(x, "a Bessel function");
  if (c.is_zero()) {
    return bessel_sum(expander, order, x, [](int k) { return numeric(k % 2 == 0 ? 1 : -1); });
  }
  const numeric j0 = precise::bessel_j(0, c);
  const numeric j1 = precise::bessel_j(1, c);
  return bessel_equation(expander, x, c, order, 1,
                         order == 0 ? Numbers{j0, -j1} : Numbers{j1, j0 - j1 / c});
}

Series bessel_k(Expander& expander, int order, const Series& x) {
  if (!is_positive(x)) {
    throw NoExpansion("the kernel is not real there");
  }
  if (grows(x)) {
    return smaller_than_any_power();
  }
  const numeric c = expander.centre(x, "a Bessel function");
  if (!c.is_zero()) {
    const numeric k0 = precise::bessel_k(0, c);
    const numeric k1 = precise::bessel_k(1, c);
    return bessel_equation(expander, x, c, order, -1,
                           order == 0 ? Numbers{k0, -k1} : Numbers{k1, -k0 - k1 / c});
  }
  const Series digammas = bessel_sum(expander, order, x, [&](int k) {
    numeric sum = -GiNaC::ex_to<numeric>(GiNaC::Euler.evalf());
    for (int j = 1; j <= k + order; ++j) {
      sum += numeric(j <= k ? 2 : 1, 2 * j);
    }
    return sum;
  });
  const Series plain = bessel_sum(expander, order, x, [](int) { return numeric(1); });
  const Series rest = digammas + -1 * expander.multiply(expander.log(numeric(1, 2) * x), plain);
  return order == 0 ? rest : expander.power(x, -1) + -1 * rest;
}

Series step(Expander& expander, const Series& x) {
  expander.spend(1);
  return monomial(is_positive(x) ? 1 : 0);
}

Series choice(Expander& expander, const Term& call) {
  const Series gap = expander.expand(call.operands[1]) + -1 * expander.expand(call.operands[0]);
  return expander.expand(call.operands[is_positive(gap) ? 2 : 3]);
}

/// Node by node. That is the series of the integral only if each coefficient's own integral
/// converges, which shows in the outermost nodes.
Series integral(Expander& expander, const Term& call) {
  const Series low = expander.expand(call.operands[1]);
  const Series length = expander.expand(call.operands[2]) + -1 * low;
  Series sum;
  Series ends;
  const std::size_t count = std::size(coefficients::nodes);
  for (std::size_t j = 0; j < count; ++j) {
    expander.scalars[call.operands[0].name] = low + numeric(coefficients::nodes[j]) * length;
    const Series term = numeric(coefficients::weights[j]) * expander.expand(call.operands[3]);
    sum = sum + term;
    if (j == 0 || j + 1 == count) {
      ends.terms.insert(ends.terms.end(), term.terms.begin(), term.terms.end());
    }
  }
  for (const Series::Monomial& term : sum.terms) {
    for (const Series::Monomial& end : ends.terms) {
      if (std::abs(end.power - term.power) < power_tolerance &&
          GiNaC::abs(end.coefficient) > numeric(1e-6) * GiNaC::abs(term.coefficient)) {
        throw NoExpansion("the limit cannot be taken under an integral");
      }
    }
  }
  return expander.multiply(length, sum);
}

} // namespace reggeon::series_of
