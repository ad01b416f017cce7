#include "generator/audit/soft_limit.hpp"

#include <cmath>

namespace reggeon {
namespace {

using GiNaC::numeric;

constexpr std::array<std::size_t, 3> depths = {2, 5, 12};

/// Equally spaced rays average a trigonometric polynomial of lower degree exactly. The first ray
/// has no special direction.
Series average(const AlongRay& function, int rays) {
  const numeric turn = 2 * GiNaC::ex_to<numeric>(GiNaC::Pi.evalf());
  Series sum;
  for (int i = 0; i < rays; ++i) {
    sum = sum + function(ray(turn * i / rays + GiNaC::sqrt(numeric(rays))));
  }
  return numeric(1, rays) * sum;
}

bool agree(const Series& first, const Series& second) {
  return !first.terms.empty() && !second.terms.empty() &&
         std::abs(first.lead() - second.lead()) < power_tolerance &&
         GiNaC::abs(first.terms[0].coefficient / second.terms[0].coefficient - 1) < numeric(1, 50);
}

/// ∫ dρ/ρ |ln ρ|^g converges only for g < -1. Squaring the number that stands for ln ρ gives g.
SoftLimit by_logarithms(Expander& expander, const AlongRay& function, const Series& found,
                        int rays) {
  const numeric logarithm = expander.logarithm;
  expander.logarithm = logarithm * logarithm;
  const Series further = average(function, rays);
  if (std::abs(further.lead() + 2) < power_tolerance) {
    const numeric growth = GiNaC::abs(further.terms.at(0).coefficient / found.terms[0].coefficient);
    const double g = (GiNaC::log(growth) / GiNaC::log(logarithm)).to_double();
    if (g > -1.001 || g < -1.2) {
      return {g < -1.2 ? Verdict::yes : Verdict::no, -2, ""};
    }
  }
  throw NoExpansion("it depends on the logarithms");
}

SoftLimit limit_at_depth(Expander& expander, const AlongRay& function) {
  // An average counts as known when two sets of rays give the same.
  for (const int rays : {6, 12, 70}) {
    const Series first = average(function, rays);
    const Series second = average(function, rays + 2);
    const double lead = std::min(first.lead(), second.lead());
    if (lead > -2 + power_tolerance) {
      return {Verdict::yes, lead, ""};
    }
    if (first.terms.empty() && second.terms.empty()) {
      throw TooFewTerms();
    }
    if (agree(first, second)) {
      return first.logarithmic && lead > -2 - power_tolerance
                 ? by_logarithms(expander, function, first, rays)
                 : SoftLimit{Verdict::no, lead, ""};
    }
  }
  throw NoExpansion("the angular average cannot be told from zero");
}

template <class Attempt> auto deepening(Expander& expander, const Attempt& attempt) {
  for (std::size_t depth = 0;; ++depth) {
    expander.terms = depths.at(depth);
    expander.logarithm = 1000000;
    try {
      return attempt();
    } catch (const TooFewTerms&) {
      if (depth + 1 == depths.size()) {
        throw;
      }
    } catch (const NoExpansion&) {
      throw;
    } catch (const std::runtime_error&) {
      throw NoExpansion("a number overflows, or is divided by zero");
    }
  }
}

} // namespace

VectorSeries ray(const numeric& angle) {
  return {monomial(GiNaC::cos(angle), 1), monomial(GiNaC::sin(angle), 1)};
}

double leading_power(Expander& expander, const std::function<Series()>& function) {
  return deepening(expander, [&] {
    const Series series = function();
    if (series.terms.empty() && std::isfinite(series.order) && expander.terms < depths.back()) {
      throw TooFewTerms();
    }
    return series.lead();
  });
}

SoftLimit averaged_limit(Expander& expander, const AlongRay& function) {
  try {
    return deepening(expander, [&] { return limit_at_depth(expander, function); });
  } catch (const NoExpansion& obstacle) {
    return {Verdict::undetermined, std::nullopt, obstacle.what()};
  }
}

} // namespace reggeon
