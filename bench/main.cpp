#include "bench/bench.hpp"
#include "runtime/execution/parallel.hpp"
#include "runtime/execution/processor.hpp"
#include "support/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace reggeon::bench {

std::vector<Problem> paper_problems() {
  std::vector<Problem> problems;
  for (const double q : {4, 31}) {
    Problem& problem = problems.emplace_back();
    problem.top = {{10, 0}, {-20, 0}, {q + 10, 0}};
    problem.bottom = {{20, 0}, {-25, 0}, {q + 5, 0}};
  }
  return problems;
}

Problem generic_chain(std::size_t reggeons) {
  Problem problem;
  // Each link carries a few GeV, so that the bottom momenta stay well within a right angle of the
  // top ones and F stays away from zero.
  Momentum carried;
  for (std::size_t j = 0; j < reggeons; ++j) {
    const auto i = static_cast<double>(j);
    const Momentum p{(14 + 0.5 * i) * std::cos(2.4 * i), (14 + 0.5 * i) * std::sin(2.4 * i)};
    const Momentum link = j + 1 == reggeons
                              ? Momentum{}
                              : Momentum{4 * std::cos(1 + 1.3 * i), 4 * std::sin(1 + 1.3 * i)};
    problem.top.push_back(p);
    problem.bottom.push_back({p.x + link.x - carried.x, p.y + link.y - carried.y});
    carried = link;
  }
  return problem;
}

Problem odderon_fold() {
  Problem problem;
  problem.top = {{4, 0}, {-2, 0.5}, {-2, -0.5}};
  problem.bottom_impact =
      "sq(p1)^0.25*cos(angle(p1)) + sq(p2)^0.25*cos(angle(p2)) + sq(p3)^0.25*cos(angle(p3))";
  problem.lambda = 0.01;
  problem.rapidities = {3};
  return problem;
}

} // namespace reggeon::bench

int main(int argc, char** argv) {
  using namespace reggeon;
  const std::vector<std::pair<std::string, void (*)()>> parts = {
      {"accuracy", bench::time_to_accuracy},
      {"integrand", bench::integrand_speed},
      {"commands", bench::whole_commands},
      {"walkers", bench::walker_speed},
      {"walker-scaling", bench::walker_scaling},
      {"reach", bench::reach},
      {"coverage", bench::coverage},
      {"bumps", bench::bumps_by_orders},
      {"walker-bumps", bench::bumps_by_walkers},
      {"walker-values", bench::walker_values},
      {"walker-coverage", bench::walker_coverage},
      {"spectrum", bench::spectrum},
      {"cross-sections", bench::cross_section_values},
      {"cross-section-speed", bench::cross_section_speed},
      {"cross-section-coverage", bench::cross_section_coverage},
      {"nlo-cost", bench::next_to_leading_cost},
      {"nlo-eigenvalues", bench::next_to_leading_eigenvalues},
      {"nlo-values", bench::next_to_leading_values},
  };
  std::vector<std::string> names(parts.size());
  std::ranges::transform(parts, names.begin(), [](const auto& part) { return part.first; });
  try {
    std::vector<std::size_t> chosen;
    for (int i = 1; i < argc; ++i) {
      chosen.push_back(parse_choice(argv[i], names));
    }
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    fmt::print("{}, {} threads available\n", instruction_set(widest_vector()), available_threads());
    for (const std::size_t part :
         chosen.empty() ? std::vector<std::size_t>{0, 1, 2, 3, 4} : chosen) {
      fmt::print("\n## {}\n\n", names[part]);
      parts.at(part).second();
    }
  } catch (const std::exception& error) {
    fmt::print(stderr, "error: {}\n", error.what());
    return 1;
  }
}
