// Cross sections at the processes' defaults, from calculations that share no code with reggeon.
// Those for γp come from quadrature and from a scalar program that cancels no signs. The others are
// the exact solutions, summed over conformal spins, and are good to 0.03%.
#pragma once

#include <reggeon/cross_section.hpp>

#include <cmath>
#include <string>
#include <vector>

namespace reggeon::test {

struct KnownCrossSection {
  CrossSectionProblem problem;
  /// One for each rapidity.
  std::vector<Measurement> values;

  [[nodiscard]] double pull(const CrossSection& result, std::size_t at) const {
    const CrossSectionPoint& point = result.points.at(at);
    return (point.value - values.at(at).value) / std::hypot(point.error, values.at(at).error);
  }
};

inline std::vector<KnownCrossSection> known_cross_sections() {
  const auto of = [](const std::string& process, const std::vector<double>& rapidities,
                     const std::string& quantity = "sigma", const std::vector<double>& t = {}) {
    return CrossSectionProblem{
        .process = process, .quantity = quantity, .rapidities = rapidities, .t = t};
  };
  const auto exact = [](const std::vector<double>& values) {
    std::vector<Measurement> measured;
    measured.reserve(values.size());
    for (const double value : values) {
      measured.push_back({value, 3e-4 * value});
    }
    return measured;
  };
  return {
      {of("gamma-gamma-etac", {0, 5, 10}), exact({0.043869, 0.019452, 0.012983})},
      {of("gamma-p-etac", {0}), {{44.04, 0.03}}},
      {of("gamma-p-etac", {0, 5}, "dsigma_dt", {1}), {{16.170, 0.012}, {12.35, 0.07}}},
      {of("gamma-gamma-jpsi", {0, 5, 10}), exact({0.98652, 19.978, 1234.35})},
      {of("gamma-gamma-jpsi", {0, 5, 10}, "dsigma_dt", {2.25}), exact({0.116416, 1.51925, 67.909})},
      {of("virtual-photons", {0, 5, 10}), exact({904.49, 10184, 131351})},
      {of("mueller-navelet", {0, 5, 10}), exact({550472, 2.56246e6, 2.81814e7})},
      {of("mueller-navelet", {2.5, 5}, "cos1"), exact({0.39854, 0.118414})}};
}

} // namespace reggeon::test
