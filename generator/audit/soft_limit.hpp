// Whether the integral of a function over a two-dimensional momentum r converges at r = 0.
#pragma once

#include "generator/audit/audit.hpp"
#include "generator/audit/series.hpp"

#include <functional>
#include <optional>
#include <string>

namespace reggeon {

struct SoftLimit {
  Verdict converges = Verdict::undetermined;
  /// The angular average goes as |r|^power up to logarithms; where it converges, at most.
  std::optional<double> power;
  /// Why it is undetermined.
  std::string reason;
};

/// Expands the function for r = ρ (cos θ, sin θ).
using AlongRay = std::function<Series(const VectorSeries& r)>;

VectorSeries ray(const GiNaC::numeric& angle);

/// The leading power along one ray, with as many terms as it takes. Throws NoExpansion.
double leading_power(Expander& expander, const std::function<Series()>& function);

/// From the angular average of each coefficient.
SoftLimit averaged_limit(Expander& expander, const AlongRay& function);

} // namespace reggeon
