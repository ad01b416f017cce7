// How often the truth lies within the error, over many seeds, with the usual stopping rule.
#include "bench/bench.hpp"
#include "bench/pulls.hpp"

#include <array>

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
  Pulls pulls({truth.value, truth.error});
  for (options.seed = 1; options.seed <= seeds; ++options.seed) {
    const Result result = solve(trial.problem, options);
    pulls.add({result.estimates[0].value, result.estimates[0].error}, result);
  }
  pulls.print(trial.name, target);
}

} // namespace

void coverage() {
  Pulls::print_heading();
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
