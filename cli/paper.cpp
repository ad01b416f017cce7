#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/intercept/formats.hpp"
#include "cli/output/description.hpp"
#include "cli/output/destination.hpp"
#include "cli/output/wording.hpp"
#include "cli/paper/calculation.hpp"
#include "cli/report/claims.hpp"
#include "cli/report/limit_tables.hpp"
#include "cli/report/report.hpp"
#include "model/kernel_file.hpp"
#include "support/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace reggeon::cli {
namespace {

constexpr double default_rel_error = 3e-3;
/// Its rare large weights allow no honest 0.3% at Y = 5.5 within minutes.
constexpr double default_printed_error = 0.01;
constexpr double default_walker_error = 0.05;

std::vector<Problem> theories(const Settings& settings) {
  const std::vector<Problem> typed = settings.typed_problems();
  if (typed.size() != 1) {
    throw InputError("paper takes one value for each setting, not a list. For a scan, use "
                     "`reggeon solve --figures DIR`.");
  }
  Problem base = typed.front();
  std::vector<Problem> problems;
  for (const std::string& kernel : settings.has("kernel")
                                       ? std::vector{base.kernel}
                                       : std::vector<std::string>{"bkp", "printed"}) {
    base.kernel = kernel;
    load_kernel(base);
    problems.push_back(base);
  }
  return problems;
}

std::optional<double> walker_error(const Arguments& arguments, double rel_error) {
  const std::optional<std::string> typed = arguments.value("walker-error");
  if (arguments.has("orders-only")) {
    if (typed) {
      throw InputError("--orders-only leaves out the walkers, so it takes no --walker-error.");
    }
    return std::nullopt;
  }
  if (!typed) {
    return std::clamp(rel_error / default_rel_error, 1.0, 4.0) * default_walker_error;
  }
  try {
    if (const double error = parse_real(*typed); error > 0) {
      return error;
    }
    throw InputError("the error to reach must be positive.");
  } catch (const InputError& error) {
    throw InputError(fmt::format("--walker-error: {}", error.what()));
  }
}

std::string limit_summary(const std::vector<Study>& studies, const Sequel& sequel) {
  std::string text;
  for (const Study& study : studies) {
    if (!study.limit.empty()) {
      text += fmt::format("The same for {} without a cutoff\n\n{}\n", study.kernel,
                          align(limit_grid(study, "+-")));
    }
  }
  return sequel.intercepts.empty() ? text
                                   : fmt::format("{}Intercepts\n\n{}\n", text,
                                                 align(intercept_grid(sequel.intercepts, "+-")));
}

std::string summary(const std::vector<Study>& studies, const Sequel& sequel) {
  const Problem& problem = studies.front().odderon[0].problem;
  Grid sums{{"Y"}};
  for (const Estimate& sum : studies.front().odderon[0].estimates) {
    sums.push_back({fmt::format("{:g}", sum.rapidity)});
  }
  Grid verdicts{{"Claim of arXiv:1606.07349"}};
  for (const Claim& claim : paper_claims()) {
    verdicts.push_back({std::string(claim.statement)});
  }
  for (const Study& study : studies) {
    for (std::size_t q = 0; q < paper_transfers.size(); ++q) {
      sums[0].push_back(fmt::format("{}, q = {:g}", study.kernel, paper_transfers.at(q)));
      for (std::size_t row = 1; row < sums.size(); ++row) {
        const Estimate& sum = study.odderon[q].estimates[row - 1];
        sums[row].push_back(with_error({sum.value, sum.error}));
      }
    }
    verdicts[0].push_back(study.kernel);
    for (std::size_t row = 1; row < verdicts.size(); ++row) {
      verdicts[row].emplace_back(name(paper_claims()[row - 1].judge(study).verdict));
    }
  }
  return fmt::format("Odderon Green function in GeV^-4, at our choice of alpha_bar = {:g} and "
                     "lambda = {:g} GeV\n\n{}\n{}{}",
                     problem.alpha_bar, problem.lambda, align(sums), limit_summary(studies, sequel),
                     align(verdicts, verdicts[0].size()));
}

Exit run_paper(const Arguments& arguments) {
  PaperPlan plan{theories(arguments.settings), arguments.settings.options(), {}};
  if (!arguments.settings.has("rel_error")) {
    plan.options.rel_error = default_rel_error;
    plan.printed_error = default_printed_error;
  }
  plan.walker_error = walker_error(arguments, plan.options.rel_error);
  const std::filesystem::path folder = arguments.value("out").value_or("paper-results");
  prepare_report(folder, {plan.options.checkpoint});

  const auto [results, sequel, lacks_a_part] = run_plan(plan);
  std::vector<Result> runs = runs_of(sequel.intercepts);
  tell_each_miss(results, labels_of(results));
  tell_each_miss(runs, labels_of(sequel.intercepts));
  write_report(results, folder, plan.options.title, sequel);
  if (const std::vector<Study> studies = find_studies(results, sequel); !studies.empty()) {
    deliver(summary(studies, sequel), "");
  } else {
    tell("Too little was computed to judge the paper's claims; the report shows what there is.");
  }
  runs.insert(runs.end(), results.begin(), results.end());
  const Exit status = exit_status(runs);
  return status == Exit::done && lacks_a_part ? Exit::target_missed : status;
}

} // namespace

Command paper_command() {
  return {.name = "paper",
          .summary = "Do the calculation of arXiv:1606.07349 and go beyond it, with a report",
          .example = "reggeon paper --out first-look --orders-only --rel-error 0.02",
          .positionals = Positionals::none,
          .positional = {},
          .flags = {{"out", "DIR", "The folder for the report (default: paper-results)"},
                    {"alpha-bar", "X", "The coupling alpha_s Nc / pi (default 0.2)"},
                    {"lambda", "X", "The cut on rungs and reggeons in GeV (default 1)"},
                    {"kernel", "NAME",
                     "Only this one: a built-in kernel or a file (default: bkp and printed)"},
                    {"set", "NAME=VALUE", "A parameter of the kernel file; may be repeated"},
                    {"rel-error", "X",
                     fmt::format(
                         "The orders' relative error at every Y (default {}, and {} for printed)",
                         default_rel_error, default_printed_error)},
                    {"walker-error", "X",
                     fmt::format("The same at large Y (default {}, or more with a looser "
                                 "--rel-error); intercepts get a third of it on omega / alpha_bar",
                                 default_walker_error)},
                    {"orders-only", "", "Stop where the paper stops: no walkers, no intercepts"}},
          .settings = {"alpha_bar", "lambda", "kernel", "set", "rel_error", "abs_error",
                       "time_limit", "seed", "threads", "backend", "library", "vector_width",
                       "checkpoint", "title"},
          .run = run_paper};
}

} // namespace reggeon::cli
