// Power counting for soft reggeons and soft rungs, at generic values of all other momenta.
#pragma once

#include "generator/audit/audit.hpp"
#include "generator/audit/soft_limit.hpp"
#include "generator/ladder/diagram.hpp"
#include "generator/language/kernel.hpp"

#include <cstddef>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace reggeon {

/// Remembers what it has found, since the diagrams of an order repeat the same few limits.
class PowerCounter {
public:
  /// The parameters keep their values: a mass of 0 is not a small mass.
  explicit PowerCounter(const Kernel& kernel);

  /// Every reggeon whose momentum is integrated over. Leaves each one's `momentum` empty.
  std::vector<SoftReggeonFinding> soft_reggeons(const Diagram& diagram);

  /// Whether λ d/dλ of the soft rungs and the trajectories vanishes as λ → 0, and a sentence.
  std::pair<Verdict, std::string> lambda_cancels(const Chain& chain);

private:
  /// Which of a rung's four reggeons is soft.
  enum class Leg : std::uint8_t { a, b, a_plus_k, b_minus_k };
  /// A momentum, by its coefficient of each independent one.
  using Route = std::vector<double>;

  Series rung_at(const VectorSeries& a, const VectorSeries& b, const VectorSeries& k);
  Series trajectory_at(const VectorSeries& p);
  SoftLimit leg_limit(Leg leg);
  double leg_power(Leg leg);
  SoftLimit product_limit(const std::vector<Route>& routes);
  SoftLimit reggeon_limit(const Diagram& diagram, const SoftReggeonFinding& soft);
  SoftLimit rung_limit(const Chain& chain, unsigned seed, double lambda_power);
  template <class AtPoint> SoftLimit at_points(const AtPoint& limit_at) const;

  SeriesPrecision precision_;
  Term rung_;
  Term trajectory_;
  /// With min, max or abs, what holds at one point need not hold at another.
  bool piecewise_;
  Expander expander_;
  std::map<Leg, SoftLimit> legs_;
  std::map<std::vector<Route>, SoftLimit> limits_;
};

} // namespace reggeon
