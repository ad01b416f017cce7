// The pulls of random impact factors whose integrals are known, by either method.
#include "tests/harness/bumps.hpp"
#include "bench/bench.hpp"

#include <fmt/format.h>

#include <cmath>

namespace reggeon::bench {
namespace {

void row(std::size_t family, MethodKind method, std::uint64_t seeds) {
  std::vector<double> pulls;
  double largest = 0;
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    test::KnownIntegral known = test::BumpDrawer(1000 * family + seed).draw(family);
    known.problem.lambda = method == MethodKind::walkers ? 0 : known.problem.lambda;
    Options options;
    options.method = method;
    options.seed = seed;
    options.rel_error = 0.05;
    options.time_limit = 4;
    const Result result = solve(known.problem, options);
    const double pull = (result.estimates[0].value - known.exact) / result.estimates[0].error;
    largest = std::max(largest, std::abs(pull));
    if (result.converged()) {
      pulls.push_back(pull);
    }
    if (!result.converged() || !result.warnings.empty() || !(std::abs(pull) < 3.5)) {
      fmt::print(stderr, "family {}, seed {}: {:.5g} ± {:.2g} for {:.5g}, {}. {}\n", family, seed,
                 result.estimates[0].value, result.estimates[0].error, known.exact,
                 result.converged() ? "target reached" : "short of the target",
                 result.warnings.empty() ? "" : result.warnings.back());
    }
  }
  const auto count = static_cast<double>(pulls.size());
  double mean = 0;
  double squares = 0;
  for (const double pull : pulls) {
    mean += pull / count;
    squares += pull * pull / count;
  }
  fmt::print("| {} | {} of {} | {:+.2f} | {:.2f} | {:.1f} |\n", test::bump_families.at(family),
             pulls.size(), seeds, mean, std::sqrt(squares), largest);
}

void table(MethodKind method, std::uint64_t seeds) {
  fmt::print("| impact factors | reach the target | mean pull | r.m.s. pull | largest "
             "|\n|---|---|---|---|---|\n");
  for (std::size_t family = 0; family < test::bump_families.size(); ++family) {
    row(family, method, seeds);
  }
}

} // namespace

void bumps_by_orders() {
  table(MethodKind::orders, 20);
}

void bumps_by_walkers() {
  table(MethodKind::walkers, 12);
}

} // namespace reggeon::bench
