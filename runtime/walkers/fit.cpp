#include "runtime/walkers/fit.hpp"

#include <algorithm>

namespace reggeon::walkers {
namespace {

/// Beyond this the normal equations cost more than the terms gain.
constexpr std::size_t most_terms = 100;

std::size_t add_monomial(Fit& fit, std::size_t earlier, std::size_t feature) {
  fit.monomials.push_back({earlier, feature});
  return fit.monomials.size() - 1;
}

/// All monomials up to the degree, of which a cosine and the bottom impact factor each take
/// `curved_degree`: in a small leaf a cosine varies only in second order.
void add_polynomial(Fit& fit, double degree, double curved_degree) {
  const auto degree_of = [&](Feature kind) {
    return kind == Feature::cosine || kind == Feature::bottom ? curved_degree : 1.0;
  };
  std::vector<double> degrees = {0};
  for (std::size_t earlier = 0; earlier < degrees.size(); ++earlier) {
    const std::size_t last = fit.monomials[earlier].feature;
    for (std::size_t f = last; f < fit.features.size(); ++f) {
      const double sum = degrees[earlier] + degree_of(fit.features[f]);
      // The square of a sine is a polynomial in the cosine.
      const bool repeats = earlier > 0 && f == last && fit.features[f] == Feature::sine;
      if (sum <= degree && !repeats) {
        fit.terms.push_back(add_monomial(fit, earlier, f));
        degrees.push_back(sum);
      }
    }
  }
}

/// A bottom end that vanishes with each momentum collects what is linear in each. In many
/// dimensions no leaf is small, and a polynomial of low degree loses just that. So these terms have
/// one sine or cosine of every angle.
void add_products(Fit& fit) {
  fit.centres_cosines = false;
  std::vector<std::size_t> products = {0};
  std::vector<std::size_t> logarithms;
  for (std::size_t f = 0; f < fit.features.size(); ++f) {
    fit.terms.push_back(add_monomial(fit, 0, f));
    if (fit.features[f] == Feature::logarithm) {
      logarithms.push_back(f);
    } else if (fit.features[f] == Feature::sine) {
      std::vector<std::size_t> longer;
      for (const std::size_t product : products) {
        longer.push_back(add_monomial(fit, product, f + 1));
        longer.push_back(add_monomial(fit, product, f));
      }
      products = longer;
    }
  }
  fit.terms.insert(fit.terms.end(), products.begin(), products.end());
  if (fit.terms.size() + logarithms.size() * products.size() <= most_terms) {
    for (const std::size_t f : logarithms) {
      for (const std::size_t product : products) {
        fit.terms.push_back(add_monomial(fit, product, f));
      }
    }
  }
}

} // namespace

double Fit::bias_power(std::size_t population) const {
  // A leaf's width goes as the d-th root. Wide leaves gain less from being halved.
  const double of_width = population >= 12 * leaf ? 3.6 : 2.7;
  return std::min(0.6, of_width / static_cast<double>(std::max<std::size_t>(dimensions, 1)));
}

Fit choose_fit(const std::vector<bool>& is_angle, std::size_t strings, bool has_bottom) {
  Fit fit;
  fit.dimensions = is_angle.size();
  for (const bool angle : is_angle) {
    if (angle) {
      fit.features.push_back(Feature::sine);
    }
    fit.features.push_back(angle ? Feature::cosine : Feature::logarithm);
  }
  fit.features.insert(fit.features.end(), strings, Feature::string);
  if (has_bottom && !is_angle.empty()) {
    fit.features.push_back(Feature::bottom);
  }
  if (std::ranges::count(is_angle, true) >= 3) {
    if (strings > 0) {
      add_polynomial(fit, 1, 1);
      fit.level_bias = fit.dimensions <= 8 ? 0.002 : 0.008;
    } else {
      add_products(fit);
    }
    fit.leaf = 8 * fit.terms.size();
    fit.least_population = 2 * fit.leaf;
  } else if (is_angle.size() >= 4) {
    add_polynomial(fit, 2.5, 1.5);
    fit.leaf = 6 * fit.terms.size();
  } else {
    add_polynomial(fit, 2, 2);
    fit.leaf = std::max<std::size_t>(14 * fit.terms.size(), 32);
  }
  return fit;
}

} // namespace reggeon::walkers
