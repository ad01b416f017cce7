// The library's entry points for cross sections.
#include "api/cross_section/amplitudes.hpp"
#include "api/cross_section/kinematics.hpp"
#include "api/cross_section/stored.hpp"
#include "runtime/execution/driver.hpp"
#include "runtime/execution/team.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reggeon {
namespace {

/// One problem of a scan, on its way.
struct Job {
  CheckedCrossSection checked;
  CrossSection result;
  /// 0 if there is no integral over t.
  std::size_t t_nodes = 0;
  /// Its task owns it.
  const walkers::Ensemble* ensemble = nullptr;
};

Job checked_job(const CrossSectionProblem& problem, Functions& functions, const Options& options) {
  const Stopwatch compiling;
  Job job{check_cross_section(problem), {}};
  CrossSection& result = job.result;
  result.problem = job.checked.problem;
  result.options = options;
  result.reaction = job.checked.process.title;
  result.unit = job.checked.measured.unit();
  result.mixes_orders = job.checked.kernel.validity.next_to_leading;
  result.points = place_points(job.checked, functions);
  result.seeds = {options.seed};
  result.versions = versions();
  result.processes = team_size();
  result.compile_seconds = compiling.seconds();
  return job;
}

Task start(Job& job, Functions& functions) {
  const Stopwatch preparing;
  CrossSection& result = job.result;
  AmplitudeRun run = start_amplitudes(job.checked, result.points, functions, result.options);
  job.ensemble = run.ensemble.get();
  Json settings = identity(result.problem, result.options, Role::draws);
  if (run.rule) {
    job.t_nodes = run.rule->transfers().size();
    settings["t_rule"] = fmt::format("{} nodes around {:.4g} GeV", job.t_nodes, run.rule->scale());
  }
  result.compile_seconds += preparing.seconds();
  return {std::move(settings), std::move(run.ensemble), std::move(run.warnings)};
}

/// Says what only a cross section knows about its errors.
std::vector<std::string> last_warnings(const Job& job) {
  const CrossSection& result = job.result;
  const Target target = target_of(result.options);
  std::vector<std::string> warnings;
  const auto dip = std::ranges::find_if(result.points, [&](const CrossSectionPoint& point) {
    return point.error > target.at(point.value) &&
           std::abs(point.value) < dip_size(result.points, point);
  });
  if (dip != result.points.end()) {
    warnings.push_back(fmt::format("at Y = {:.4g} and |t| = {:g} GeV², dσ/dt is in a dip. The "
                                   "relative target there applies to "
                                   "{:.3g} {}, and not to the value.",
                                   dip->rapidity, dip->t.value_or(0), dip_size(result.points, *dip),
                                   result.unit));
  }
  const bool is_systematic =
      std::ranges::any_of(result.points, [&](const CrossSectionPoint& point) {
        return point.systematic_error > target.at(point.value);
      });
  if (job.t_nodes != 0 && result.stop == Stop::out_of_reach && is_systematic) {
    warnings.push_back(fmt::format("the systematic error is above the target. It includes that of "
                                   "the integral over t, with {} nodes: try --t-nodes {}.",
                                   job.t_nodes, std::min(2 * job.t_nodes, most_t_nodes)));
  }
  return warnings;
}

CrossSection finish(Job& job, Ending ending, const Observer& observer) {
  Result run = run_of(job.result);
  run.estimates = job.ensemble->all_results();
  run.stop = ending.stop;
  run.warnings = std::move(ending.warnings);
  run.integrate_seconds = ending.seconds;
  run.population = ending.standing.walkers;
  run.populations = ending.standing.populations;
  take_run(run, job.result);
  for (const std::string& warning : last_warnings(job)) {
    job.result.warnings.push_back(warning);
    if (observer.warning) {
      observer.warning(warning);
    }
  }
  return job.result;
}

} // namespace

Options cross_section_options() {
  Options options;
  options.rel_error = 0.01;
  return options;
}

std::vector<CrossSection> scan_cross_sections(const std::vector<CrossSectionProblem>& problems,
                                              const Options& options, const Observer& observer) {
  if (problems.empty() || problems.size() > limits::scan_size) {
    throw InputError(fmt::format("a scan has 1 to {} points.", limits::scan_size));
  }
  check_options(options);
  if (options.method == MethodKind::orders) {
    throw SettingError("method", "a cross section takes the limit λ → 0, which only the walkers "
                                 "reach. Leave out --method.");
  }
  const Stopwatch clock;
  Options settled = settle_options(options);
  if (settled.backend != Backend::jit) {
    throw InputError(versions().contains("LLVM")
                         ? "a process is compiled when the run starts, so a cross section needs "
                           "the JIT. Leave out --backend and --library."
                         : "a process is compiled when the run starts, so a cross section needs "
                           "the generator, which this build leaves out.");
  }
  settled.method = MethodKind::walkers;
  Functions functions(settled);
  std::vector<Job> jobs;
  on_everyone([&] {
    for (const CrossSectionProblem& problem : problems) {
      jobs.push_back(checked_job(problem, functions, settled));
    }
  });
  std::vector<Task> tasks;
  tasks.reserve(jobs.size());
  for (Job& job : jobs) {
    tasks.push_back(start(job, functions));
  }

  std::vector<CrossSection> results;
  for (Ending& ending : drive(tasks, settled, observer, clock)) {
    results.push_back(finish(jobs[results.size()], std::move(ending), observer));
  }
  return results;
}

CrossSection cross_section(const CrossSectionProblem& problem, const Options& options,
                           const Observer& observer) {
  return scan_cross_sections({problem}, options, observer).front();
}

std::vector<ProcessSummary> processes() {
  std::vector<ProcessSummary> summaries;
  for (const auto& [name, text] : built_in_processes()) {
    const ProcessFile process = parse_process_file(text, name);
    summaries.push_back({name, process.title, offered_quantities(process), process.reggeons,
                         process.parameters, text});
  }
  return summaries;
}

} // namespace reggeon
