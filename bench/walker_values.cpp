// The walkers' values and error bars, against exact results, a separate program and the orders.
#include "bench/bench.hpp"
#include "bench/pulls.hpp"
#include "cli/report/plots.hpp"
#include "runtime/exact/exact.hpp"
#include "tests/harness/walker_problems.hpp"

#include <reggeon/intercept.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace reggeon::bench {
namespace {

template <class Known>
std::string pulls_text(const Result& result, const std::vector<Known>& known) {
  std::vector<double> pulls(known.size());
  for (std::size_t y = 0; y < known.size(); ++y) {
    pulls[y] = test::pull(result.estimates.at(y), known[y]);
  }
  return fmt::format("{:+.1f}{}", fmt::join(pulls, ", "),
                     result.converged() ? "" : ", not converged");
}

Options intercept_target(double error, std::uint64_t seed = 1) {
  Options options = intercept_options();
  options.abs_error = error;
  options.seed = seed;
  return options;
}

} // namespace

void walker_values() {
  fmt::print("| problem | up to ᾱY | target | time | pulls |\n|---|---|---|---|---|\n");
  for (const test::KnownProblem& known : test::large_rapidity_problems()) {
    const double target = known.problem.bottom.empty() ? 0.01 : 0.03;
    const Result result = solve(known.problem, test::accuracy(target));
    fmt::print("| `{}` | {:g} | {:g}% | {:.1f} s | {} |\n", known.name,
               known.problem.alpha_bar * known.problem.rapidities.back(), 100 * target,
               result.integrate_seconds, pulls_text(result, known.values));
  }
  fmt::print("\n| at 0.3% | orders | walkers | pulls |\n|---|---|---|---|\n");
  for (const auto& [name, problem] : test::problems_for_both_methods()) {
    Options options = test::accuracy(3e-3);
    const Result orders = solve(problem, options);
    options.method = MethodKind::walkers;
    const Result walkers = solve(problem, options);
    fmt::print("| {} | {:.1f} s | {:.1f} s | {} |\n", name, orders.integrate_seconds,
               walkers.integrate_seconds, pulls_text(walkers, orders.estimates));
  }
}

void walker_coverage() {
  constexpr std::uint64_t seeds = 200;
  Pulls::print_heading();
  const std::array amplitudes = {
      std::pair{test::large_rapidity_problem("pomeron-forward").at(40), std::array{0.03, 0.005}},
      std::pair{test::large_rapidity_problem("odderon-across").at(20), std::array{0.05, 0.02}}};
  for (const auto& [known, targets] : amplitudes) {
    for (const double target : targets) {
      Pulls pulls(known.values[0]);
      for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        const Result result = solve(known.problem, test::accuracy(target, seed));
        pulls.add({result.estimates[0].value, result.estimates[0].error}, result);
      }
      pulls.print(fmt::format("`{}`, ᾱY = {:g}", known.name,
                              known.problem.alpha_bar * known.problem.rapidities[0]),
                  target);
    }
  }
  const std::array<std::pair<std::size_t, double>, 3> chains = {{{3, 0.01}, {3, 0.002}, {5, 0.02}}};
  for (const auto& [reggeons, target] : chains) {
    const double exact = exact::omega_over_alpha_bar(reggeons, InterceptState::ground);
    Pulls pulls({exact, 0});
    for (std::uint64_t seed = 1; seed <= (reggeons == 3 ? seeds : seeds / 2); ++seed) {
      const Intercept result = intercept({reggeons}, intercept_target(target, seed));
      pulls.add({result.omega_over_alpha_bar.value, result.omega_over_alpha_bar.error}, result.run);
    }
    pulls.print(fmt::format("ω/ᾱ of {} reggeons", reggeons), target / std::abs(exact));
  }
}

void spectrum() {
  constexpr std::array targets = {3e-4, 3e-4, 1e-3, 0.01, 0.01, 0.03, 0.03};
  cli::Series found{"walkers", {}, 0, false, false};
  cli::Series known{"exact", {}, 1, true, true, false};
  fmt::print("| reggeons | ω/ᾱ | exact | target | walkers | time |\n|---|---|---|---|---|---|\n");
  for (std::size_t reggeons = 2; reggeons < 2 + targets.size(); ++reggeons) {
    Options options = intercept_target(targets.at(reggeons - 2));
    options.time_limit = 600;
    const Intercept result = intercept({reggeons}, options);
    const Slope& omega = result.omega_over_alpha_bar;
    const auto x = static_cast<double>(reggeons);
    known.points.push_back({x, {exact::omega_over_alpha_bar(reggeons, InterceptState::ground), 0}});
    if (result.settled && result.run.stop != Stop::unreliable) {
      found.points.push_back({x, {omega.value, omega.error}});
    }
    fmt::print("| {} | {:.5f} ± {:.5f} | {:.5f} | {} | {} | {:.0f} s |\n", reggeons, omega.value,
               omega.error, known.points.back().y.value, result.converged() ? "met" : "missed",
               result.run.population, result.run.integrate_seconds);
  }
  cli::Figure figure{"spectrum",
                     "The ground state of a closed chain",
                     "",
                     cli::plain_axis("reggeons"),
                     cli::plain_axis("ω/ᾱ"),
                     {found, known}};
  figure.x.whole = true;
  if (cli::Plotter(".").draw(figure)) {
    fmt::print("\nThe figure is spectrum.svg.\n");
  }
}

} // namespace reggeon::bench
