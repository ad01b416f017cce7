// What the walkers' error costs, beside their own code with one thing changed.
#include "bench/bench.hpp"
#include "bench/scratch.hpp"
#include "runtime/execution/processor.hpp"
#include "tests/harness/walker_problems.hpp"

#include <reggeon/intercept.hpp>

#include <fmt/format.h>

#include <functional>
#include <map>

namespace reggeon::bench {
namespace {

/// Of one run: the relative error of its worst value, biases included, squared, times the seconds.
using Cost = std::function<double(Options)>;

Cost cost_of(const Problem& problem, double target) {
  return [=](Options options) {
    options.rel_error = target;
    const Result result = solve(problem, options);
    double worst = 0;
    for (const Estimate& estimate : result.estimates) {
      worst = std::max(worst, std::abs(estimate.error / estimate.value));
    }
    return worst * worst * result.integrate_seconds;
  };
}

/// Its error is the absolute one of ω/ᾱ.
double cost_of_intercept(Options options) {
  options.rel_error = 0;
  options.abs_error = 2e-3;
  const Intercept result = intercept({3}, options);
  return std::pow(result.omega_over_alpha_bar.error, 2) * result.run.integrate_seconds;
}

double mean_cost(const Cost& cost, std::size_t width, Sequence sequence, std::uint64_t seeds) {
  Options options;
  options.threads = 1;
  options.vector_width = width;
  options.sequence = sequence;
  options.time_limit = 25;
  double sum = 0;
  for (options.seed = 1; options.seed <= seeds; ++options.seed) {
    sum += cost(options);
  }
  return sum / static_cast<double>(seeds);
}

} // namespace

void walker_speed() {
  const test::KnownProblem green = test::large_rapidity_problem("paper-q4");
  const std::vector<std::pair<std::string, Cost>> cases = {
      {"the amplitude `odderon`, up to ᾱY = 8",
       cost_of(test::large_rapidity_problem("odderon").problem, 0.015)},
      {"`odderon-across` at ᾱY = 8",
       cost_of(test::large_rapidity_problem("odderon-across").at(40).problem, 0.025)},
      {"the Green function `paper-q4` at ᾱY = 2", cost_of(green.at(10).problem, 0.015)},
      {"the same at ᾱY = 4", cost_of(green.at(20).problem, 0.02)},
      {"the odderon's intercept", cost_of_intercept}};
  fmt::print("| problem | path | error² × seconds | gain |\n|---|---|---|---|\n");
  for (const auto& [name, cost] : cases) {
    const double baseline = mean_cost(cost, 1, Sequence::pseudo_random, 1);
    fmt::print("| {} | width 1, pseudo-random | {:.2g} | |\n", name, baseline);
    for (std::size_t width = std::min<std::size_t>(4, widest_vector()); width <= widest_vector();
         width *= 2) {
      const double own = mean_cost(cost, width, Sequence::sobol, 6);
      fmt::print("| | {}, Sobol | {:.2g} | {:.1f} |\n", instruction_set(width), own,
                 baseline / own);
    }
  }
}

void walker_scaling() {
  const Scratch scratch;
  // With so loose a target a run has sixteen populations of the given size, and no more.
  const auto run = [](std::size_t walkers, std::size_t threads, const std::string& launcher = "") {
    return measure_command(
        fmt::format(R"(solve --top "10,0 -20,0 14,0" --bottom "20,0 -25,0 9,0" --lambda 0 )"
                    "--rapidity 15 --rel-error 0.5 --backend aot --walkers {} --threads {}",
                    walkers, threads),
        launcher);
  };
  constexpr std::size_t size = 13'000;
  const bool has_mpi = versions().contains("MPI");
  const std::string launcher = "'" REGGEON_SOURCE "/tests/harness/mpi-here' -n ";
  std::map<std::string, Usage> best;
  // The cases take turns, and the fastest of three counts: a shared machine's speed drifts.
  for (int turn = 0; turn < 3; ++turn) {
    const auto keep = [&](const std::string& name, const Usage& usage) {
      if (turn == 0 || usage.seconds < best[name].seconds) {
        best[name] = usage;
      }
    };
    keep("small", run(size, 2));
    keep("two threads", run(10 * size, 2));
    keep("one thread", run(10 * size, 1));
    if (has_mpi) {
      keep("two ranks", run(10 * size, 1, launcher + "2"));
      keep("one rank", run(10 * size, 1, launcher + "1"));
    }
  }
  const Usage large = best["two threads"];
  fmt::print("| change | ratio |\n|---|---|\n");
  fmt::print("| speed of two threads against one | {:.2f} |\n",
             best["one thread"].seconds / large.seconds);
  if (has_mpi) {
    fmt::print("| speed of two ranks against one | {:.2f} |\n",
               best["one rank"].seconds / best["two ranks"].seconds);
  }
  fmt::print("| time for {} walkers against {} | {:.1f} |\n", 10 * size, size,
             large.seconds / best["small"].seconds);
  fmt::print("| peak memory, likewise | {:.1f} |\n", large.megabytes / best["small"].megabytes);
}

} // namespace reggeon::bench
