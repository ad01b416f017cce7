// Cross sections against independent values, their cost, and how often their errors cover.
#include "tests/harness/cross_sections.hpp"
#include "api/cross_section/stored.hpp"
#include "bench/bench.hpp"
#include "bench/pulls.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ctime>

namespace reggeon::bench {
namespace {

/// A run, and the processor time of all its threads.
std::pair<CrossSection, double> timed(const CrossSectionProblem& problem) {
  const std::clock_t start = std::clock();
  CrossSection result = cross_section(problem);
  return {std::move(result), static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC};
}

std::string name_of(const CrossSectionProblem& problem) {
  return fmt::format("`{}`, {}{}", problem.process, problem.quantity,
                     problem.t.empty() ? "" : fmt::format(" at {} GeV²", problem.t.front()));
}

} // namespace

void cross_section_values() {
  fmt::print("| quantity | Y | reggeon | independent | pull |\n|---|---|---|---|---|\n");
  for (const test::KnownCrossSection& known : test::known_cross_sections()) {
    const CrossSection result = cross_section(known.problem);
    for (std::size_t at = 0; at < known.values.size(); ++at) {
      const CrossSectionPoint& point = result.points.at(at);
      fmt::print("| {} | {} | {:.5g} ± {:.2f}% | {:.6g} | {:+.1f} |\n",
                 at == 0 ? name_of(known.problem) : "", point.rapidity, point.value,
                 100 * point.error / point.value, known.values[at].value, known.pull(result, at));
    }
  }
}

void cross_section_speed() {
  const std::vector<CrossSectionProblem> problems = {
      {.process = "gamma-gamma-etac", .energies = {5, 10, 20, 50, 100}},
      {.process = "gamma-p-etac", .energies = {5, 10, 20, 50, 100}},
      {.process = "gamma-gamma-jpsi", .energies = {5, 10, 20, 50, 100}},
      {.process = "virtual-photons", .energies = {10, 20, 50, 100, 200}},
      {.process = "mueller-navelet", .energies = {50, 100, 200, 500, 1000}}};
  fmt::print("| process | W in GeV | largest error | processor time | of it on one thread, to "
             "prepare |\n|---|---|---|---|---|\n");
  for (const CrossSectionProblem& problem : problems) {
    const auto [result, seconds] = timed(problem);
    double worst = 0;
    for (const CrossSectionPoint& point : result.points) {
      worst = std::max(worst, point.error / point.value);
    }
    fmt::print("| `{}` | {} | {:.2f}% | {:.1f} s | {:.1f} s |\n", problem.process,
               fmt::join(problem.energies, ", "), 100 * worst, seconds, result.compile_seconds);
  }
}

void cross_section_coverage() {
  constexpr std::uint64_t seeds = 200;
  Pulls::print_heading();
  for (test::KnownCrossSection known : test::known_cross_sections()) {
    CrossSectionProblem& problem = known.problem;
    if (problem.quantity != "cos1" &&
        (problem.process != "gamma-gamma-jpsi" || !problem.t.empty())) {
      continue;
    }
    problem.rapidities = {problem.rapidities.at(1)};
    Pulls pulls(known.values.at(1));
    Options options = cross_section_options();
    for (options.seed = 1; options.seed <= seeds; ++options.seed) {
      const CrossSection result = cross_section(problem, options);
      pulls.add({result.points[0].value, result.points[0].error}, run_of(result));
    }
    pulls.print(fmt::format("{}, Y = {}", name_of(problem), problem.rapidities[0]),
                options.rel_error);
  }
}

} // namespace reggeon::bench
