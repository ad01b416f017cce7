#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output/destination.hpp"
#include "cli/output/wording.hpp"
#include "cli/report/claims.hpp"
#include "cli/report/report.hpp"
#include "model/kernel_file.hpp"

#include <fmt/format.h>

namespace reggeon::cli {
namespace {

constexpr double default_rel_error = 3e-3;

std::vector<Problem> paper_problems(const Settings& settings) {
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
    const std::vector<Problem> more = study_problems(base);
    problems.insert(problems.end(), more.begin(), more.end());
  }
  return problems;
}

std::string summary(const std::vector<Study>& studies) {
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
                     "lambda = {:g} GeV\n\n{}\n{}",
                     problem.alpha_bar, problem.lambda, align(sums),
                     align(verdicts, verdicts[0].size()));
}

Exit run_paper(const Arguments& arguments) {
  const Observer observer = console_observer("paper");
  const std::vector<Problem> problems = paper_problems(arguments.settings);
  Options options = arguments.settings.options();
  if (!arguments.settings.has("rel_error")) {
    options.rel_error = default_rel_error;
  }
  const std::filesystem::path folder = arguments.value("out").value_or("paper-results");
  prepare_report(folder, {options.checkpoint});

  const std::vector<Result> results = scan(problems, options, observer);
  tell_misses(results);
  write_report(results, folder, options.title);
  if (const std::vector<Study> studies = find_studies(results); !studies.empty()) {
    deliver(summary(studies), "");
  } else {
    tell("Too little was computed to judge the paper's claims; the report shows what there is.");
  }
  return exit_status(results);
}

} // namespace

Command paper_command() {
  return {.name = "paper",
          .summary = "Do the calculation of arXiv:1606.07349, with its figures and a report",
          .example = "reggeon paper --out paper-results",
          .positionals = Positionals::none,
          .positional = {},
          .flags = {{"out", "DIR", "The folder for the report (default: paper-results)"},
                    {"alpha-bar", "X", "The coupling alpha_s Nc / pi (default 0.2)"},
                    {"lambda", "X", "The cut on rungs and reggeons in GeV (default 1)"},
                    {"kernel", "NAME",
                     "Only this one: a built-in kernel or a file (default: bkp and printed)"},
                    {"set", "NAME=VALUE", "A parameter of the kernel file; may be repeated"},
                    {"rel-error", "X",
                     fmt::format("The relative error to reach at every Y (default {})",
                                 default_rel_error)}},
          .settings = {"alpha_bar", "lambda", "kernel", "set", "rel_error", "abs_error",
                       "time_limit", "seed", "threads", "backend", "library", "vector_width",
                       "checkpoint", "title"},
          .run = run_paper};
}

} // namespace reggeon::cli
