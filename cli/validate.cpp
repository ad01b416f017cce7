#include "api/intercept/fold.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output/destination.hpp"
#include "cli/validation/checks.hpp"
#include "cli/validation/next_to_leading.hpp"
#include "support/numbers.hpp"
#include "support/stopwatch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace reggeon::cli {
namespace {

constexpr double default_rel_error = 2e-3;
/// Seconds. Only a kernel for which some sum does not converge comes near it.
constexpr double default_time_limit = 600;

/// Solves each problem once, with a seed of its own, so that two runs never share their points.
class Solver {
public:
  Solver(Options options, std::size_t checks) : options_(std::move(options)), checks_(checks) {}

  std::vector<Comparison> run(const Check& check) {
    observer_ = console_observer(check.name,
                                 check.intercept ? ErrorsShown::absolute : ErrorsShown::relative);
    // Even shares of the time left, so that one slow check cannot starve the others.
    const double spent = clock_.seconds();
    const double left = options_.time_limit.value_or(default_time_limit) - spent;
    seconds_ = std::max(left / static_cast<double>(checks_--) / (check.partner ? 2 : 1), 0.01);
    if (check.intercept) {
      Options options = next_options(check);
      options.abs_error = std::exchange(options.rel_error, 0);
      return {compare(check, intercept(*check.intercept, options, observer_))};
    }
    const Result result = solved(check.problem, check);
    return compare(check, result,
                   check.partner ? std::optional(solved(*check.partner, check)) : std::nullopt);
  }

private:
  Options next_options(const Check& check) {
    Options options = options_;
    constexpr std::uint64_t runs_per_seed = 100;
    options.seed = options_.seed * runs_per_seed + runs_++;
    options.time_limit = seconds_;
    options.rel_error *= check.looseness;
    return options;
  }

  Result solved(const Problem& problem, const Check& check) {
    for (const auto& [known, result] : done_) {
      if (known == problem) {
        return result;
      }
    }
    return done_.emplace_back(problem, solve(problem, next_options(check), observer_)).second;
  }

  Options options_;
  std::size_t checks_;
  Observer observer_;
  Stopwatch clock_;
  double seconds_ = 0;
  std::size_t runs_ = 0;
  std::vector<std::pair<Problem, Result>> done_;
};

std::vector<Check> chosen_checks(const Arguments& arguments, const Problem& base) {
  std::vector<Check> all = checks_for(base);
  if (!arguments.has("check")) {
    return all;
  }
  std::vector<std::string> names(all.size());
  std::transform(all.begin(), all.end(), names.begin(), std::mem_fn(&Check::name));
  std::vector<Check> chosen;
  for (const std::string& typed : arguments.flags.at("check")) {
    try {
      chosen.push_back(all[parse_choice(typed, names)]);
    } catch (const InputError& error) {
      throw InputError(fmt::format("--check: {}", error.what()));
    }
  }
  return chosen;
}

Comparison without_numbers(const Check& check, Outcome outcome, const std::string& note) {
  Comparison row;
  row.check = check.name;
  row.outcome = outcome;
  row.note = note;
  return row;
}

std::vector<Comparison> run_checks(const std::vector<Check>& checks, const Options& options) {
  const bool compiles =
      REGGEON_GENERATOR != 0 && options.backend != Backend::aot && options.library.empty();
  Solver solver(options, checks.size());
  std::vector<Comparison> rows;
  for (const Check& check : checks) {
    if (interrupted()) {
      rows.push_back(without_numbers(check, Outcome::imprecise, "interrupted before it started."));
    } else if (!compiles && !check.problem.bottom_impact.empty()) {
      rows.push_back(without_numbers(check, Outcome::skipped, "an impact factor needs the JIT."));
    } else {
      try {
        const std::vector<Comparison> found = solver.run(check);
        rows.insert(rows.end(), found.begin(), found.end());
      } catch (const NoSingleExponent& error) {
        rows.push_back(without_numbers(check, Outcome::skipped, error.what()));
      } catch (const InputError& error) {
        // With this kernel a fold may diverge, or have no limit λ → 0, and a user's library may
        // lack what an intercept needs. Any other refusal is about the user's input.
        if (check.problem.bottom_impact.empty() && !check.intercept) {
          throw;
        }
        rows.push_back(without_numbers(
            check, options.library.empty() ? Outcome::disagrees : Outcome::skipped, error.what()));
      } catch (const Error& error) {
        rows.push_back(without_numbers(check, Outcome::disagrees, error.what()));
      }
    }
  }
  return rows;
}

Exit run_validate(const Arguments& arguments) {
  const bool json = arguments.choice("format", {"table", "json"}) == "json";
  const std::vector<Problem> bases = arguments.settings.typed_problems();
  if (bases.size() != 1) {
    throw InputError("validate takes one value for each parameter, not a list.");
  }
  Options options = arguments.settings.options();
  if (!arguments.settings.has("rel_error")) {
    options.rel_error = default_rel_error;
  }
  const std::vector<Check> checks = chosen_checks(arguments, bases[0]);
  check_destination(arguments.settings, {});

  const std::vector<Comparison> rows = run_checks(checks, options);
  deliver(json ? comparison_json(rows, bases[0], options) : comparison_table(rows),
          arguments.settings.text("output"));
  const auto any = [&](Outcome outcome) {
    return std::any_of(rows.begin(), rows.end(),
                       [&](const Comparison& row) { return row.outcome == outcome; });
  };
  if (interrupted()) {
    return Exit::interrupted;
  }
  if (any(Outcome::disagrees)) {
    return Exit::failure;
  }
  return any(Outcome::imprecise) || !any(Outcome::agrees) ? Exit::target_missed : Exit::done;
}

} // namespace

Command validate_command() {
  return {
      .name = "validate",
      .summary = "Compare the solver with exact results, at leading and next-to-leading order",
      .example = "reggeon validate --check forward-pomeron --check reversal",
      .positionals = Positionals::none,
      .positional = {},
      .flags = {{"check", "NAME", "Only this check; may be repeated"},
                {"format", "FORMAT", "table (default) or json"},
                {"set", "NAME=VALUE", "A parameter of the kernel file; may be repeated"},
                {"rel-error", "X",
                 fmt::format(
                     "The relative error of each run (default {}); the walkers' targets follow it",
                     default_rel_error)},
                {"time-limit", "SECONDS",
                 fmt::format("For all checks together (default {})", default_time_limit)}},
      .settings = {"kernel", "set", "rel_error", "time_limit", "seed", "threads", "backend",
                   "library", "vector_width", "output"},
      .run = run_validate};
}

} // namespace reggeon::cli
