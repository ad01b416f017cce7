// How often the truth lies within the error, over many seeds, with the usual stopping rule.
#include "bench/bench.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace reggeon::bench {
namespace {

constexpr std::uint64_t seeds = 400;

struct Case {
  std::string name;
  Problem problem;
  /// Loose and tight.
  std::array<double, 2> targets;
};

std::vector<Case> cases() {
  const auto odderon = [](const std::string& kernel, double rapidity, double lambda = 1) {
    Problem problem = paper_problems().front();
    problem.kernel = kernel;
    problem.rapidities = {rapidity};
    problem.lambda = lambda;
    return problem;
  };
  Problem four = generic_chain(4);
  four.rapidities = {3};
  return {{"`bkp`, Y = 1", odderon("bkp", 1), {1e-2, 3e-4}},
          {"`bkp`, Y = 5.5", odderon("bkp", 5.5), {1e-2, 1e-3}},
          {"`printed`, Y = 1", odderon("printed", 1), {1e-2, 5e-4}},
          {"`printed`, Y = 5.5", odderon("printed", 5.5), {2e-2, 5e-3}},
          {"λ = 0.01, Y = 3", odderon("bkp", 3, 0.01), {1e-2, 1e-3}},
          {"four reggeons, Y = 3", four, {1e-2, 1e-3}},
          {"odderon fold, Y = 3", odderon_fold(), {3e-2, 7e-3}}};
}

void row(const Case& trial, double target, const Estimate& truth) {
  Options options;
  options.rel_error = target;
  std::array<double, 2> within{};
  double mean = 0;
  double error = 0;
  int warned = 0;
  for (options.seed = 1; options.seed <= seeds; ++options.seed) {
    const Result result = solve(trial.problem, options);
    const Estimate& estimate = result.estimates[0];
    const double pull = (estimate.value - truth.value) / estimate.error;
    within[0] += std::abs(pull) < 1 ? 100.0 / seeds : 0;
    within[1] += std::abs(pull) < 2 ? 100.0 / seeds : 0;
    mean += pull / seeds;
    error += estimate.error / seeds;
    warned += result.warnings.empty() ? 0 : 1;
  }
  // The truth's own error shifts all pulls together.
  fmt::print("| {} | {:g}% | {:.2g}% | {:.1f}% | {:.1f}% | {:+.2f} ± {:.2f} | {} |\n", trial.name,
             100 * target, 100 * error / std::abs(truth.value), within[0], within[1], mean,
             std::hypot(1 / std::sqrt(seeds), truth.error / error), warned);
}

} // namespace

void coverage() {
  fmt::print("| problem | target | mean error | within 1σ | within 2σ | mean pull | warnings "
             "|\n|---|---|---|---|---|---|---|\n");
  for (const Case& trial : cases()) {
    Options options;
    options.rel_error = trial.targets[1] / 12;
    options.seed = 1000;
    options.time_limit = 60;
    const Estimate truth = solve(trial.problem, options).estimates[0];
    for (const double target : trial.targets) {
      row(trial, target, truth);
    }
  }
}

} // namespace reggeon::bench
