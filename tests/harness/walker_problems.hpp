// The problems that the walkers are held against, in the tests and in the benchmark.
#pragma once

#include "support/files.hpp"
#include "support/limits.hpp"
#include "tests/harness/problems.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <string>

namespace reggeon::test {

struct KnownProblem {
  std::string name;
  Problem problem;
  /// By rapidity.
  std::vector<Measurement> values;

  /// With only one of its rapidities.
  [[nodiscard]] KnownProblem at(double rapidity) const {
    KnownProblem one = *this;
    const auto place = std::ranges::find(problem.rapidities, rapidity) - problem.rapidities.begin();
    one.problem.rapidities = {rapidity};
    one.values = {values.at(static_cast<std::size_t>(place))};
    return one;
  }
};

/// At λ → 0, up to ᾱY = 10.
inline std::vector<KnownProblem> large_rapidity_problems() {
  using nlohmann::json;
  const json cases = json::parse(
      read_file(REGGEON_SOURCE "/tests/physics/large_rapidity.json", limits::text_bytes))["cases"];
  std::vector<KnownProblem> problems;
  for (const json& stored : cases) {
    KnownProblem& known = problems.emplace_back();
    Problem& problem = known.problem;
    known.name = stored["name"];
    problem.lambda = 0;
    problem.top = momenta(stored.value("top", json::array()));
    problem.bottom = momenta(stored.value("bottom", json::array()));
    problem.top_impact = problem.bottom_impact = stored.value("impact", "");
    if (stored.contains("transfer")) {
      problem.transfer = Momentum{stored["transfer"][0], stored["transfer"][1]};
    }
    problem.rapidities.clear();
    for (const json& row : stored["values"]) {
      problem.rapidities.push_back(row[0]);
      known.values.push_back({row[1], row[2]});
    }
  }
  return problems;
}

inline KnownProblem large_rapidity_problem(const std::string& name) {
  const std::vector<KnownProblem> all = large_rapidity_problems();
  return all.at(
      static_cast<std::size_t>(std::ranges::find(all, name, &KnownProblem::name) - all.begin()));
}

/// At a fixed λ and a rapidity that both methods reach. Signs are cancelled in each.
inline std::vector<std::pair<std::string, Problem>> problems_for_both_methods() {
  Problem fold;
  fold.top = {{2, 0}, {-1.5, 1}, {0.5, -1.5}};
  fold.bottom_impact = "sqrt(sq(p1)*sq(p2)*sq(p3))*exp(-(sq(p1) + sq(p2) + sq(p3))/12)";
  fold.lambda = 0.3;
  fold.rapidities = {1, 3.5};
  Problem amplitude = large_rapidity_problem("odderon-along").problem;
  amplitude.lambda = fold.lambda;
  amplitude.rapidities = fold.rapidities;
  Problem open = fold;
  open.chain = Topology::open;
  Problem four = fold;
  four.top = {{2, 0}, {-1.5, 1}, {1.5, -1}, {-1.5, -0.5}};
  four.bottom_impact = "sqrt(sq(p1)*sq(p2)*sq(p3)*sq(p4))*exp(-(sq(p1) + sq(p2) + sq(p3) + "
                       "sq(p4))/16)";
  Problem massive = fold;
  massive.kernel = REGGEON_SOURCE "/kernels/massive.toml";
  Problem running = fold;
  running.kernel = REGGEON_SOURCE "/kernels/running.toml";
  Problem green = odderon({3, 6});
  green.lambda = 0.03;
  return {{"a fold", fold},           {"an amplitude", amplitude}, {"an open chain", open},
          {"four reggeons", four},    {"`massive`", massive},      {"`running`", running},
          {"a Green function", green}};
}

} // namespace reggeon::test
