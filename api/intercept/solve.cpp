// The library's entry points for intercepts.
#include "api/intercept/fold.hpp"
#include "api/intercept/settling.hpp"
#include "api/intercept/stored.hpp"
#include "api/walkers.hpp"
#include "model/validity.hpp"
#include "runtime/execution/driver.hpp"
#include "runtime/execution/team.hpp"
#include "runtime/walkers/kernel_traits.hpp"
#include "runtime/walkers/slopes.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace reggeon {
namespace {

/// The limit on rapidities is for those that users give, and these follow from ᾱ.
CheckedProblem check_fold(Problem fold) {
  const std::vector<double> rapidities = std::exchange(fold.rapidities, {0});
  CheckedProblem checked = check_problem(fold);
  checked.problem.rapidities = rapidities;
  return checked;
}

/// The first line of a message. The rest offers ways out that only `solve` has.
std::string cause_of(const InputError& error) {
  return split(error.what(), "\n").front();
}

/// What the kernel's file says of its intercept.
std::vector<std::string> kernel_warnings(const Problem& fold) {
  const KernelFile kernel = load_kernel(fold);
  try {
    return intercept_warnings(kernel, fold.alpha_bar);
  } catch (const InputError& error) {
    throw NoSingleExponent("kernel", error.what());
  }
}

/// On a Green function, since a kernel that has no intercept may also make the fold diverge.
void check_kernel(CheckedProblem checked, Functions& functions) {
  checked.problem.bottom_impact.clear();
  checked.problem.rapidities = {0};
  for (const Momentum& p : checked.problem.top) {
    checked.problem.bottom.push_back({-1.5 * p.y, 1.5 * p.x});
  }
  Prepared prepared = prepare(checked, functions);
  Model& model = prepared.model;
  model.link = functions.get(checked.kernel, {link_key()}).front();
  if (!walkers::measure_kernel(model, model.scale()).scale_free) {
    throw NoSingleExponent(
        "kernel",
        fmt::format("the kernel {} has a scale of its own, such as a mass or a running coupling. "
                    "Its slope then depends on the momenta, and is no single exponent.\nFor the "
                    "slope of an amplitude at a given Y, use `reggeon solve --lambda 0`.",
                    quote(checked.kernel.name)));
  }
  try {
    walker_subject(checked, prepared, functions);
  } catch (const SettingError& error) {
    throw SettingError("kernel", cause_of(error) + "\nSo it has no intercept.");
  }
}

Prepared prepare_fold(const CheckedProblem& checked, Functions& functions) {
  const std::string& formula = checked.problem.bottom_impact;
  try {
    functions.get(checked.kernel, {impact_key(checked.chain, formula, checked.kernel)});
  } catch (const InputError& error) {
    if (functions.compiles()) {
      throw;
    }
    throw SettingError("library",
                       cause_of(error) + "\nFor an intercept, emit it with --all-chains.");
  }
  try {
    return prepare(checked, functions);
  } catch (const InputError& error) {
    throw SettingError(
        "kernel",
        fmt::format("an intercept is the slope of the fold with {}, and with the kernel {} {}",
                    formula, quote(checked.kernel.name), cause_of(error)));
  }
}

/// One problem of a scan, on its way.
struct Job {
  Intercept result;
  /// Its task owns it.
  const walkers::Ensemble* ensemble = nullptr;
};

Task start(const InterceptProblem& typed, const Options& options, Functions& functions, Job& job) {
  const Stopwatch compiling;
  const Problem fold = fold_of(typed);
  std::vector<std::string> warnings = kernel_warnings(fold);
  const CheckedProblem checked = check_fold(fold);
  check_kernel(checked, functions);
  Prepared prepared = prepare_fold(checked, functions);
  auto ensemble = walkers::make_ensemble(
      {walker_subject(checked, prepared, functions)},
      walkers::settled_slope(walkers::slope_window(typed.reggeons), typed.alpha_bar), options);
  job.ensemble = ensemble.get();
  InterceptProblem& problem = job.result.problem = typed;
  problem.kernel = checked.problem.kernel;
  problem.kernel_text = checked.problem.kernel_text;
  problem.parameters = checked.problem.parameters;
  Result& run = job.result.run;
  run.problem = fold_of(problem);
  run.options = options;
  run.seeds = {options.seed};
  run.versions = versions();
  run.processes = team_size();
  run.compile_seconds = compiling.seconds();
  // The fold is a part of it, so that no other version's populations are resumed.
  Json settings = identity(setup_of(problem, options), Calculation::intercept, Role::draws);
  settings["fold"] = identity(checked.problem);
  std::ranges::move(prepared.warnings, std::back_inserter(warnings));
  return {std::move(settings), until_settled(std::move(ensemble), problem), warnings};
}

Intercept finish(const Job& job, Ending ending, const Observer& observer) {
  Intercept result = job.result;
  take_slopes(job.ensemble->all_results(), result);
  result.run.stop = ending.stop;
  result.run.warnings = std::move(ending.warnings);
  result.run.integrate_seconds = ending.seconds;
  result.run.population = ending.standing.walkers;
  result.run.populations = ending.standing.populations;
  if (const std::string doubt = judge_settling(result); !doubt.empty()) {
    result.run.warnings.push_back(doubt);
    if (observer.warning) {
      observer.warning(doubt);
    }
  }
  return result;
}

} // namespace

Options intercept_options() {
  Options options;
  options.rel_error = 0;
  options.abs_error = 2e-3;
  return options;
}

std::vector<Intercept> scan_intercepts(const std::vector<InterceptProblem>& problems,
                                       const Options& options, const Observer& observer) {
  if (problems.empty() || problems.size() > limits::scan_size) {
    throw InputError(fmt::format("a scan has 1 to {} points.", limits::scan_size));
  }
  check_options(options);
  if (options.method == MethodKind::orders) {
    throw SettingError("method", "an intercept takes the limit λ → 0, which only the walkers "
                                 "reach. Leave out --method.");
  }
  const Stopwatch clock;
  Options settled = settle_options(options);
  settled.method = MethodKind::walkers;
  Functions functions(settled);
  std::vector<Job> jobs;
  std::vector<Task> tasks;
  on_everyone([&] {
    for (const InterceptProblem& problem : problems) {
      tasks.push_back(start(problem, settled, functions, jobs.emplace_back()));
    }
  });
  std::vector<Intercept> results;
  for (Ending& ending : drive(tasks, settled, observer, clock)) {
    results.push_back(finish(jobs[results.size()], std::move(ending), observer));
  }
  return results;
}

Intercept intercept(const InterceptProblem& problem, const Options& options,
                    const Observer& observer) {
  return scan_intercepts({problem}, options, observer).front();
}

} // namespace reggeon
