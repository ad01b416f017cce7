#include "generator/audit/series.hpp"

#include "generator/language/algebra.hpp"
#include "generator/language/functions.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace reggeon {
namespace {

using GiNaC::numeric;

bool cancels(const numeric& sum, const numeric& part) {
  static const numeric threshold(1e-80);
  return GiNaC::abs(sum) <= threshold * GiNaC::abs(part);
}

/// Sorts and merges the terms, and drops those that cancel or lie beyond the order.
Series collected(Series series) {
  std::stable_sort(series.terms.begin(), series.terms.end(),
                   [](const auto& left, const auto& right) { return left.power < right.power; });
  std::vector<Series::Monomial> merged;
  for (const auto& term : series.terms) {
    if (term.power > series.order - power_tolerance) {
      break;
    }
    if (merged.empty() || term.power > merged.back().power + power_tolerance) {
      merged.push_back(term);
      continue;
    }
    merged.back().coefficient += term.coefficient;
    if (cancels(merged.back().coefficient, term.coefficient)) {
      merged.pop_back();
    }
  }
  series.terms = std::move(merged);
  return series;
}

Series truncated(Series series, std::size_t terms) {
  if (series.terms.size() > terms) {
    series.order = series.terms[terms].power;
    series.terms.resize(terms);
  }
  return series;
}

const Series::Monomial& leading(const Series& series) {
  if (series.terms.empty()) {
    throw TooFewTerms();
  }
  return series.terms.front();
}

/// The u in series = leading term × (1 + u).
Series correction(Series series) {
  const Series::Monomial first = leading(series);
  series.terms.erase(series.terms.begin());
  for (auto& term : series.terms) {
    term = {term.power - first.power, term.coefficient / first.coefficient};
  }
  series.order -= first.power;
  return series;
}

numeric coefficient_at(const Series& series, double power) {
  if (series.order < power + power_tolerance) {
    throw TooFewTerms();
  }
  const auto found = std::find_if(series.terms.begin(), series.terms.end(), [&](const auto& term) {
    return std::abs(term.power - power) < power_tolerance;
  });
  return found == series.terms.end() ? 0 : found->coefficient;
}

bool is_negative(const Series& series) {
  return !series.terms.empty() && series.terms.front().coefficient.is_negative();
}

/// For a value of the order of 1, such as sin(pi).
numeric rounded_to_zero(const numeric& x) {
  return cancels(x, 1) ? 0 : x;
}

bool has_variable(const Term& term) {
  return term.name.starts_with(variable_mark) || std::ranges::any_of(term.operands, has_variable);
}

bool has_momenta(const Term& term) {
  return term.kind == Term::Kind::vector ||
         std::any_of(term.operands.begin(), term.operands.end(), has_momenta);
}

} // namespace

SeriesPrecision::SeriesPrecision() : previous_(GiNaC::Digits) {
  GiNaC::Digits = 150;
}

SeriesPrecision::~SeriesPrecision() {
  GiNaC::Digits = previous_;
}

Series monomial(const numeric& coefficient, double power) {
  Series series;
  if (!coefficient.is_zero()) {
    series.terms.push_back({power, coefficient});
  }
  return series;
}

Series operator+(const Series& left, const Series& right) {
  Series sum{left.terms, std::min(left.order, right.order), left.logarithmic || right.logarithmic};
  sum.terms.insert(sum.terms.end(), right.terms.begin(), right.terms.end());
  return collected(std::move(sum));
}

Series operator*(const numeric& factor, Series series) {
  for (auto& term : series.terms) {
    term.coefficient *= factor;
  }
  return factor.is_zero() ? Series{} : series;
}

void Expander::spend(std::size_t operations) {
  if (operations > budget) {
    budget = 0;
    throw NoExpansion("the expansion would take too long");
  }
  budget -= operations;
}

Series Expander::multiply(const Series& left, const Series& right) {
  const Series first = truncated(left, terms);
  const Series second = truncated(right, terms);
  spend(2 + first.terms.size() * second.terms.size());
  Series product{{},
                 std::min(first.order + second.lead(), second.order + first.lead()),
                 first.logarithmic || second.logarithmic};
  for (const auto& x : first.terms) {
    for (const auto& y : second.terms) {
      if (x.power + y.power < product.order) {
        product.terms.push_back({x.power + y.power, x.coefficient * y.coefficient});
      }
    }
  }
  return truncated(collected(std::move(product)), terms);
}

Series Expander::taylor(const Series& small, const std::function<numeric(int)>& coefficient) {
  Series sum = monomial(coefficient(0));
  sum.order = static_cast<double>(terms) * small.lead();
  sum.logarithmic = small.logarithmic;
  Series next = small;
  for (int n = 1; std::cmp_less(n, terms) && std::isfinite(next.lead()); ++n) {
    sum = sum + coefficient(n) * next;
    next = multiply(next, small);
  }
  return sum;
}

Series Expander::power(const Series& base, const numeric& exponent) {
  if (exponent.is_zero()) {
    return monomial(1);
  }
  if (base.terms.empty() && exponent.is_positive()) {
    return {{}, base.order * exponent.to_double(), base.logarithmic};
  }
  const auto& [lead, coefficient] = leading(base);
  if (!exponent.is_integer() && coefficient.is_negative()) {
    throw NoExpansion("the kernel is not real there");
  }
  spend(exponent.is_integer() ? 2 : 60);
  // An exact base could give an exact power of any size.
  const numeric rounded = GiNaC::ex_to<numeric>(coefficient.evalf());
  return multiply(monomial(rounded.power(exponent), lead * exponent.to_double()),
                  taylor(correction(base), [&](int n) {
                    numeric binomial = 1;
                    for (int i = 0; i < n; ++i) {
                      binomial *= (exponent - i) / (i + 1);
                    }
                    return binomial;
                  }));
}

/// Of the modulus: beyond a Landau pole the real part has the same singularities.
Series Expander::log(const Series& argument) {
  const auto& [lead, coefficient] = leading(argument);
  const bool singular = std::abs(lead) > power_tolerance;
  spend(40);
  const numeric modulus = GiNaC::abs(coefficient);
  const numeric constant = (cancels(modulus - 1, 1) ? 0 : GiNaC::log(modulus)) -
                           (singular ? numeric(lead) * logarithm : 0);
  Series result = taylor(correction(argument), [&](int n) {
    return n == 0 ? constant : numeric(n % 2 == 0 ? -1 : 1, n);
  });
  result.logarithmic = result.logarithmic || singular;
  return result;
}

numeric Expander::centre(const Series& argument, const std::string& function) {
  numeric value = coefficient_at(argument, 0);
  if (argument.lead() < -power_tolerance ||
      GiNaC::abs(value) > numeric(argument.logarithmic ? 1e3 : 1e15)) {
    throw NoExpansion("the argument of " + function + " grows without bound");
  }
  spend(60);
  return value;
}

/// A function whose derivatives repeat.
Series Expander::periodic(const Series& small, const std::vector<numeric>& derivatives) {
  return taylor(small, [&](int n) {
    return derivatives[static_cast<std::size_t>(n) % derivatives.size()] /
           GiNaC::factorial(numeric(n));
  });
}

Series Expander::exp(const Series& argument) {
  if (argument.lead() < -power_tolerance && is_negative(argument)) {
    // Smaller than any power.
    return {{}, 1000, false};
  }
  const numeric x = centre(argument, "exp");
  return periodic(argument + monomial(-x), {GiNaC::exp(x)});
}

Series Expander::sin(const Series& argument) {
  const numeric x = centre(argument, "sin");
  const numeric sine = rounded_to_zero(GiNaC::sin(x));
  const numeric cosine = rounded_to_zero(GiNaC::cos(x));
  return periodic(argument + monomial(-x), {sine, cosine, -sine, -cosine});
}

Series Expander::cos(const Series& argument) {
  const numeric x = centre(argument, "cos");
  const numeric sine = rounded_to_zero(GiNaC::sin(x));
  const numeric cosine = rounded_to_zero(GiNaC::cos(x));
  return periodic(argument + monomial(-x), {cosine, -sine, -cosine, sine});
}

Series Expander::general_power(const Term& base_term, const Term& exponent) {
  const Series base = expand(base_term);
  const Series value = expand(exponent);
  const bool varies =
      has_momenta(exponent) || mentions(exponent, "alpha_bar") || has_variable(exponent);
  if (!varies && !mentions(exponent, "lambda")) {
    return power(base, coefficient_at(value, 0));
  }
  if (std::abs(leading(base).power) > power_tolerance || is_negative(base)) {
    throw NoExpansion("a power depends on the momenta, on lambda or on the coupling");
  }
  return exp(multiply(value, log(base)));
}

VectorSeries Expander::components(const Term& vector) {
  return {expand(vector, 0), expand(vector, 1)};
}

Series Expander::square(const VectorSeries& v) {
  return multiply(v[0], v[0]) + multiply(v[1], v[1]);
}

Series Expander::angle(const VectorSeries& v) {
  const auto& [x, y] = v;
  const double lead = std::min(x.lead(), y.lead());
  const numeric x0 = coefficient_at(x, lead);
  const numeric y0 = coefficient_at(y, lead);
  const Series tangent = multiply(x0 * y + -y0 * x, power(x0 * x + y0 * y, -1));
  spend(60);
  return taylor(tangent, [&](int n) {
    return n == 0 ? GiNaC::atan(y0, x0) : numeric(n % 2 * (2 - n % 4), n);
  });
}

Series Expander::bilinear(const Term& call, bool cross) {
  const auto [x, y] = components(call.operands[0]);
  const auto [u, v] = components(call.operands[1]);
  return cross ? multiply(x, v) + -1 * multiply(y, u) : multiply(x, u) + multiply(y, v);
}

Series Expander::absolute(const Series& argument) {
  spend(1);
  return (is_negative(argument) ? -1 : 1) * argument;
}

Series Expander::extreme(const Term& call, bool larger) {
  const Series first = expand(call.operands[0]);
  const Series second = expand(call.operands[1]);
  const Series gap = first + -1 * second;
  if (gap.terms.empty()) {
    return first + gap;
  }
  return is_negative(gap) == larger ? second : first;
}

Series Expander::expand(const Term& term, std::size_t axis) {
  spend(2);
  switch (term.kind) {
  case Term::Kind::scalar: return scalars.at(term.name);
  case Term::Kind::vector: return vectors.at(term.name).at(axis);
  case Term::Kind::call:
    return is_vector(term) ? expand(term.operands.at(axis)) : term.function->expand(*this, term);
  case Term::Kind::power: return power(expand(term.operands.front()), term.number);
  case Term::Kind::number:
  case Term::Kind::product:
  case Term::Kind::sum: break;
  }
  const bool sum = term.kind == Term::Kind::sum;
  Series result = monomial(sum ? 0 : term.number);
  for (const Term& operand : term.operands) {
    const Series part = expand(operand, axis);
    result = sum ? result + part : multiply(result, part);
  }
  return result;
}

} // namespace reggeon
