// reggeon intercept: the exponent with which a closed chain grows.
#include "api/intercept/stored.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/intercept/publishing.hpp"
#include "cli/output/destination.hpp"

namespace reggeon::cli {
namespace {

Exit run_intercept(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  const Observer observer = console_observer("", ErrorsShown::absolute);
  const std::vector<InterceptProblem> problems = intercept_problems(settings);
  const Options options = intercept_options(settings);
  check_destination(settings, arguments.positionals);
  std::vector<Intercept> results;
  settings.check([&] { results = scan_intercepts(problems, options, observer); });
  const Exit status = publish_intercepts(results, settings);
  return scan_status(status, results.size(), problems.size());
}

} // namespace

Command intercept_command() {
  return {.name = "intercept",
          .summary = "Find the intercept of the pomeron, the odderon or a longer chain",
          .example = "reggeon intercept --reggeons 2 --figures pomeron",
          .positionals = Positionals::card,
          .positional = {"card", "CARD.toml", "A run card; flags override it"},
          .flags = {{"reggeons", "N", "2 is the pomeron and 3 the odderon; up to 8"},
                    {"abs-error", "X", "The error to reach on omega / alpha_bar (default 2e-3)"},
                    {"rel-error", "X", "A relative error to reach, in place of that default"},
                    {"method", "NAME", "walkers, or auto: the limit of no cutoff needs them"}},
          .settings = setting_keys(Calculation::intercept),
          .run = run_intercept,
          .calculation = Calculation::intercept,
          .shares_work = true};
}

} // namespace reggeon::cli
