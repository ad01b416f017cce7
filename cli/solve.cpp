#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output/destination.hpp"

namespace reggeon::cli {
namespace {

Exit run_solve(const Arguments& arguments) {
  const Observer observer = console_observer();
  const std::vector<Problem> problems = arguments.settings.problems();
  const Options options = arguments.settings.options();
  check_destination(arguments.settings, arguments.positionals);
  const std::vector<Result> results = scan(problems, options, observer);
  publish(results, arguments.settings);
  return scan_status(exit_status(results), results.size(), problems.size());
}

} // namespace

Command solve_command() {
  return {.name = "solve",
          .summary = "Compute a Green function, a fold or an amplitude",
          .example = R"(reggeon solve --top "10,0 -20,0 14,0" --bottom "20,0 -25,0 9,0" )"
                     "--rapidity 1,2,3",
          .positionals = Positionals::card,
          .positional = {"card", "CARD.toml", "A run card; flags override it"},
          .flags = {},
          .settings = setting_keys(Calculation::solve),
          .run = run_solve,
          .shares_work = true};
}

} // namespace reggeon::cli
