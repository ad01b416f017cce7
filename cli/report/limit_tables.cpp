#include "cli/report/limit_tables.hpp"

#include "runtime/exact/exact.hpp"

#include <fmt/format.h>

namespace reggeon::cli {

Grid limit_grid(const Study& study, std::string_view sign) {
  Grid grid{{"Y"}};
  for (const Estimate& sum : study.limit.at(0).estimates) {
    grid.push_back({fmt::format("{:g}", sum.rapidity)});
  }
  const auto add_column = [&](const std::string& heading, const std::vector<Estimate>& sums) {
    grid[0].push_back(heading);
    for (std::size_t at = 0; at + 1 < grid.size(); ++at) {
      grid[at + 1].push_back(at < sums.size() ? with_error({sums[at].value, sums[at].error}, sign)
                                              : "");
    }
  };
  for (std::size_t q = 0; q < study.limit.size(); ++q) {
    add_column(fmt::format("q = {:g}, walkers", paper_transfers.at(q)), study.limit[q].estimates);
    if (!study.overlap.empty()) {
      add_column(fmt::format("orders, lambda = {:g}", study.overlap[q].problem.lambda),
                 study.overlap[q].estimates);
    }
  }
  return grid;
}

Grid intercept_grid(const std::vector<Intercept>& intercepts, std::string_view sign) {
  Grid grid{{"reggeons", "state", "omega/alpha_bar", "exact", "pull", "1 + omega", "settled"}};
  for (const Intercept& result : intercepts) {
    const InterceptProblem& problem = result.problem;
    const Slope& omega = result.omega_over_alpha_bar;
    const bool is_known = problem.kernel == "bkp";
    const double exact = exact::omega_over_alpha_bar(problem.reggeons, problem.state);
    grid.push_back({std::to_string(problem.reggeons),
                    problem.state == InterceptState::blv ? "BLV" : "ground",
                    with_error({omega.value, omega.error}, sign),
                    is_known ? fmt::format("{:.5f}", exact) : "-",
                    is_known ? fmt::format("{:+.1f}", (omega.value - exact) / omega.error) : "-",
                    with_error(result.intercept(), sign), result.settled ? "yes" : "no"});
  }
  return grid;
}

} // namespace reggeon::cli
