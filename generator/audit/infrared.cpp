#include "generator/audit/infrared.hpp"

#include "generator/audit/proofs.hpp"
#include "generator/language/algebra.hpp"
#include "generator/language/functions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

namespace reggeon {
namespace {

using GiNaC::ex;
using GiNaC::numeric;
using Row = std::vector<double>;

/// For one word, and again for the soft rungs: each at most about half a second.
constexpr std::size_t operations = 4000000;

/// Momenta in no special relation, the same in every run.
class GenericPoint {
public:
  explicit GenericPoint(unsigned seed) : engine_(seed) {}

  numeric angle() { return 2 * std::numbers::pi * uniform(); }

  /// Its modulus is log-uniform from 10^lowest to 10^highest GeV.
  VectorSeries momentum(double lowest = 0.3, double highest = 2) {
    const double modulus = std::pow(10, lowest + (highest - lowest) * uniform());
    const double direction = angle().to_double();
    return {monomial(modulus * std::cos(direction)), monomial(modulus * std::sin(direction))};
  }

private:
  double uniform() { return std::ldexp(static_cast<double>(engine_()) + 0.5, -32); }

  std::mt19937 engine_;
};

VectorSeries combined(const VectorSeries& u, double factor, const VectorSeries& v) {
  return {u[0] + factor * v[0], u[1] + factor * v[1]};
}

/// The coefficients of p1 ... p(2N-1) and k1 ... kn. Conservation gives the last bottom momentum.
Row route_of(const ex& momentum, const Diagram& diagram) {
  const std::size_t externals = 2 * diagram.chain.reggeons - 1;
  const ex last = numbered_vector('p', externals);
  const ex reduced = momentum + momentum.coeff(last) * imbalance(diagram.chain);
  Row row;
  for (std::size_t i = 0; i < externals + diagram.word.size(); ++i) {
    const ex variable =
        i < externals ? numbered_vector('p', i) : numbered_vector('k', i - externals);
    row.push_back(GiNaC::ex_to<numeric>(reduced.coeff(variable)).to_double());
  }
  return row;
}

/// Changes variables so that the vector's `pivot` coefficient alone is left, and is 1.
void make_variable(std::vector<Row>& vectors, const Row& vector, std::size_t pivot) {
  for (Row& other : vectors) {
    other[pivot] /= vector[pivot];
    for (std::size_t i = 0; i < other.size(); ++i) {
      other[i] -= i == pivot ? 0 : other[pivot] * vector[i];
    }
  }
}

/// The vectors in terms of the first independent ones among them. This keeps only their linear
/// relations, so different diagrams can share a result.
std::vector<Row> in_own_basis(std::vector<Row> vectors) {
  std::vector<std::size_t> basis;
  for (std::size_t v = 0; v < vectors.size(); ++v) {
    for (std::size_t i = 0; i < vectors[v].size(); ++i) {
      if (vectors[v][i] != 0 && std::count(basis.begin(), basis.end(), i) == 0) {
        make_variable(vectors, Row(vectors[v]), i);
        basis.push_back(i);
      }
    }
  }
  for (Row& vector : vectors) {
    Row reduced;
    for (const std::size_t i : basis) {
      reduced.push_back(vector[i]);
    }
    vector = reduced;
  }
  return vectors;
}

/// The vectors, with the first of them in place of the last rung momentum that it holds, and moved
/// to the front.
std::vector<Row> by_rung_momenta(std::vector<Row> vectors) {
  std::size_t pivot = vectors[0].size() - 1;
  while (vectors[0][pivot] == 0) {
    --pivot;
  }
  make_variable(vectors, Row(vectors[0]), pivot);
  for (Row& vector : vectors) {
    std::swap(vector[0], vector[pivot]);
  }
  return vectors;
}

std::string explain(const SoftLimit& limit) {
  if (!limit.power) {
    return fmt::format("undetermined, since {}", limit.reason);
  }
  if (limit.converges == Verdict::yes) {
    return *limit.power > 100
               ? "finite: the integrand vanishes faster than any power"
               : fmt::format("finite: the angular average is O(|r|^{:g})", *limit.power + 0.0);
  }
  return fmt::format("diverges {}: the angular average goes as |r|^{:g}",
                     *limit.power > -2 - power_tolerance ? "logarithmically" : "as a power",
                     *limit.power);
}

bool is_piecewise(const Term& term) {
  return (term.function != nullptr && term.function->piecewise) ||
         std::ranges::any_of(term.operands, is_piecewise);
}

} // namespace

PowerCounter::PowerCounter(const Kernel& kernel)
    : rung_(canonical(kernel.rung)), trajectory_(canonical(kernel.trajectory)),
      piecewise_(is_piecewise(rung_) || is_piecewise(trajectory_)) {
  const Problem defaults;
  expander_.scalars = {{"pi", monomial(GiNaC::ex_to<numeric>(GiNaC::Pi.evalf()))},
                       {"alpha_bar", monomial(defaults.alpha_bar)},
                       {"lambda", monomial(defaults.lambda)}};
  for (const auto& [symbol, value] : exact_parameters(kernel)) {
    expander_.scalars[canonical(symbol).name] = monomial(GiNaC::ex_to<numeric>(value));
  }
}

Series PowerCounter::rung_at(const VectorSeries& a, const VectorSeries& b, const VectorSeries& k) {
  expander_.vectors = {{"a", a}, {"b", b}, {"k", k}};
  return expander_.expand(rung_);
}

Series PowerCounter::trajectory_at(const VectorSeries& p) {
  expander_.vectors = {{"p", p}};
  return expander_.expand(trajectory_);
}

/// The lowest power of the rung, before any average, when that leg is soft.
SoftLimit PowerCounter::leg_limit(Leg leg) {
  GenericPoint point(1);
  double lowest = std::numeric_limits<double>::infinity();
  for (int i = 0; i < (piecewise_ ? 48 : 2); ++i) {
    const VectorSeries r = ray(point.angle());
    const VectorSeries other = piecewise_ ? point.momentum(-2, 3) : point.momentum();
    const VectorSeries k = piecewise_ ? point.momentum(0, 3) : point.momentum();
    const auto rung = [&] {
      switch (leg) {
      case Leg::a: return rung_at(r, other, k);
      case Leg::b: return rung_at(other, r, k);
      case Leg::a_plus_k: return rung_at(combined(r, -1, k), other, k);
      default: return rung_at(other, combined(r, 1, k), k);
      }
    };
    try {
      lowest = std::min(lowest, leading_power(expander_, rung));
    } catch (const NoExpansion& obstacle) {
      return {Verdict::undetermined, std::nullopt, obstacle.what()};
    }
  }
  return {Verdict::undetermined, lowest, ""};
}

double PowerCounter::leg_power(Leg leg) {
  if (!legs_.contains(leg)) {
    legs_[leg] = leg_limit(leg);
  }
  const SoftLimit& limit = legs_.at(leg);
  return limit.power ? *limit.power : throw NoExpansion(limit.reason);
}

/// One point with a divergence proves it. Convergence must be found at all of them.
template <class AtPoint> SoftLimit PowerCounter::at_points(const AtPoint& limit_at) const {
  SoftLimit worst = limit_at(1);
  for (unsigned seed = 2; seed <= (piecewise_ ? 6U : 2U) && worst.converges != Verdict::no;
       ++seed) {
    const SoftLimit limit = limit_at(seed);
    if (limit.converges == Verdict::no || limit.power < worst.power) {
      worst = limit;
    }
  }
  if (worst.converges == Verdict::no &&
      (mentions(rung_, "integral") || mentions(trajectory_, "integral"))) {
    return {Verdict::undetermined, std::nullopt,
            "the rule of an integral can spoil a cancellation"};
  }
  return worst;
}

/// The routes are r, and then a, b and k of each rung in the product. The first variable is r.
SoftLimit PowerCounter::product_limit(const std::vector<Route>& routes) {
  return at_points([&](unsigned seed) {
    GenericPoint point(seed);
    std::vector<VectorSeries> at_zero(routes.size());
    for (std::size_t variable = 1; variable < routes[0].size(); ++variable) {
      const VectorSeries value = point.momentum();
      for (std::size_t i = 0; i < routes.size(); ++i) {
        at_zero[i] = combined(at_zero[i], routes[i][variable], value);
      }
    }
    return averaged_limit(expander_, [&](const VectorSeries& r) {
      const auto at = [&](std::size_t i) { return combined(at_zero[i], routes[i][0], r); };
      Series product = monomial(1);
      for (std::size_t i = 1; i < routes.size(); i += 3) {
        product = expander_.multiply(product, rung_at(at(i), at(i + 1), at(i + 2)));
      }
      return product;
    });
  });
}

/// At fixed order in ᾱ the Regge factor is a polynomial in ω(r). Its first term decides a
/// divergence, but convergence must survive all of them.
SoftLimit PowerCounter::reggeon_limit(const Diagram& diagram, const SoftReggeonFinding& soft) {
  const std::size_t reggeon = soft.reggeon - 1;
  const auto link = [&](std::size_t rung) { return diagram.chain.link(diagram.word[rung]); };
  const double power =
      leg_power(link(soft.rung_above - 1).a == reggeon ? Leg::a_plus_k : Leg::b_minus_k) +
      leg_power(link(soft.rung_below - 1).a == reggeon ? Leg::a : Leg::b);
  SoftLimit limit{Verdict::yes, power, ""};
  // The other rungs are a constant times 1 + O(|r|), which matters from |r|^-3 on.
  const bool local = power > -3 + power_tolerance;
  const bool averaged = power < -2 + power_tolerance;
  if (averaged) {
    std::vector<Route> routes = {route_of(diagram.levels[soft.rung_above][reggeon], diagram)};
    for (std::size_t rung = 0; rung < diagram.word.size(); ++rung) {
      if (!local || rung + 1 == soft.rung_above || rung + 1 == soft.rung_below) {
        routes.push_back(route_of(diagram.levels[rung][link(rung).a], diagram));
        routes.push_back(route_of(diagram.levels[rung][link(rung).b], diagram));
        routes.push_back(route_of(diagram.rung_momenta[rung], diagram));
      }
    }
    routes = local ? in_own_basis(routes) : by_rung_momenta(routes);
    limit = limits_.contains(routes) ? limits_.at(routes) : product_limit(routes);
    if (local) {
      limits_[routes] = limit;
      limit.power = std::min(limit.power, std::optional(power + 1));
    }
  }
  if (limit.converges != Verdict::yes) {
    return limit;
  }
  bool logarithmic = false;
  const double omega_power = leading_power(expander_, [&] {
    const Series omega = trajectory_at(ray(1));
    logarithmic = omega.logarithmic;
    return omega;
  });
  if (omega_power < -power_tolerance) {
    throw NoExpansion("the trajectory grows as a power");
  }
  if (averaged && (!local || mentions(trajectory_, "angle") ||
                   (logarithmic && limit.power < -2 + power_tolerance))) {
    throw NoExpansion("the Regge factor could undo the cancellation that makes it finite");
  }
  if (averaged && is_piecewise(rung_)) {
    throw NoExpansion("the cancellation that makes it finite may fail on another branch");
  }
  return limit;
}

std::vector<SoftReggeonFinding> PowerCounter::soft_reggeons(const Diagram& diagram) {
  expander_.budget = operations;
  std::vector<SoftReggeonFinding> found;
  std::vector<std::size_t> last_rung(diagram.chain.reggeons);
  for (std::size_t rung = 0; rung < diagram.word.size(); ++rung) {
    const Link link = diagram.chain.link(diagram.word[rung]);
    for (const std::size_t reggeon : {link.a, link.b}) {
      SoftReggeonFinding soft;
      soft.reggeon = reggeon + 1;
      soft.rung_above = std::exchange(last_rung[reggeon], rung + 1);
      soft.rung_below = rung + 1;
      const ex& r = diagram.levels[rung][reggeon];
      if (std::none_of(diagram.rung_momenta.begin(), diagram.rung_momenta.end(),
                       [&](const ex& k) { return GiNaC::is_a<GiNaC::symbol>(k) && r.has(k); })) {
        continue;
      }
      SoftLimit limit;
      try {
        limit = reggeon_limit(diagram, soft);
      } catch (const NoExpansion& obstacle) {
        limit.reason = obstacle.what();
      }
      soft.finite = limit.converges;
      soft.power = limit.power > 100 ? std::nullopt : limit.power;
      soft.detail = explain(limit);
      found.push_back(soft);
    }
  }
  return found;
}

/// λ d/dλ takes 2πλ² times the average at |k| = λ from the integral over a rung. So the sum
/// settles if ∫ d²k [Σ ξ - Σ λ dω/dλ / (2πk²)] converges, with λ = |k| in the trajectories. Within
/// the rung λ is |k|^lambda_power, far below k.
SoftLimit PowerCounter::rung_limit(const Chain& chain, unsigned seed, double lambda_power) {
  GenericPoint point(seed);
  std::vector<VectorSeries> momenta;
  VectorSeries transfer;
  for (std::size_t reggeon = 0; reggeon < chain.reggeons; ++reggeon) {
    transfer = combined(transfer, 1, momenta.emplace_back(point.momentum()));
  }
  // With this step a central difference is good to 100 digits.
  const numeric step(1e-50);
  const auto slope = [&](const VectorSeries& p) {
    expander_.scalars["lambda"] = monomial(1 + step, 1);
    const Series above = trajectory_at(p);
    expander_.scalars["lambda"] = monomial(1 - step, 1);
    return mentions(trajectory_, "lambda") ? 1 / (2 * step) * (above + -1 * trajectory_at(p))
                                           : Series{};
  };
  const numeric turn = 2 * GiNaC::ex_to<numeric>(GiNaC::Pi.evalf());
  bool steep = false;
  std::map<std::pair<std::size_t, double>, Series> slopes;
  SoftLimit limit = averaged_limit(expander_, [&](const VectorSeries& k) {
    const std::pair setting(expander_.terms, expander_.logarithm.to_double());
    if (!slopes.contains(setting)) {
      Series total = chain.closed() ? Series{} : -1 * slope(transfer);
      for (const VectorSeries& p : momenta) {
        total = total + slope(p);
      }
      slopes[setting] = expander_.multiply(monomial(-1 / turn, -2), total);
    }
    Series sum = slopes.at(setting);
    expander_.scalars["lambda"] = monomial(1, lambda_power);
    for (std::size_t link = 0; link < chain.link_count(); ++link) {
      sum = sum + rung_at(momenta[chain.link(link).a], momenta[chain.link(link).b], k);
    }
    steep = steep || (!sum.terms.empty() && sum.lead() < -3 + power_tolerance);
    return sum;
  });
  if (steep && limit.converges == Verdict::yes) {
    return {Verdict::undetermined, std::nullopt, "a soft rung also feels the slope of F"};
  }
  return limit;
}

std::pair<Verdict, std::string> PowerCounter::lambda_cancels(const Chain& chain) {
  expander_.budget = operations;
  const Series lambda = expander_.scalars.at("lambda");
  SoftLimit limit = at_points([&](unsigned seed) { return rung_limit(chain, seed, 3); });
  if (mentions(rung_, "lambda") && limit.converges != Verdict::undetermined) {
    // The two ways of taking λ to zero must give the same rung.
    const auto soft_rung = [&](const VectorSeries& k, double lambda_power) {
      GenericPoint point(1);
      const VectorSeries a = point.momentum();
      expander_.scalars["lambda"] = monomial(1, lambda_power);
      return rung_at(a, point.momentum(), k);
    };
    const auto change = [&](const VectorSeries& k) {
      return soft_rung(k, 3) + -1 * soft_rung(k, 5);
    };
    const SoftLimit settled = averaged_limit(expander_, change);
    if (settled.converges != Verdict::yes || settled.power < -2 + power_tolerance) {
      limit = {Verdict::undetermined, std::nullopt, "the rung itself has no limit as lambda falls"};
    }
  }
  expander_.scalars["lambda"] = lambda;
  switch (limit.converges) {
  case Verdict::yes:
    return {limit.converges,
            chain.closed() ? "Soft rungs and trajectories together leave no dependence on lambda."
                           : "Soft rungs and trajectories together leave no dependence on lambda "
                             "but that of exp(omega(q) Y)."};
  case Verdict::no:
    return {limit.converges, "Soft rungs do not cancel the lambda of the trajectories: the sum "
                             "does not settle as lambda falls."};
  default:
    return {limit.converges, fmt::format("Whether soft rungs cancel the lambda of the trajectories "
                                         "is undetermined, since {}.",
                                         limit.reason)};
  }
}

} // namespace reggeon
