// The library's entry points: checks every problem, then hands them to the driver.
#include "api/solve.hpp"

#include "api/methods.hpp"
#include "api/walkers.hpp"
#include "runtime/execution/team.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

namespace reggeon {

std::vector<Result> scan_to_targets(const std::vector<Problem>& problems,
                                    const std::function<double(const Problem&)>& rel_error,
                                    const Options& options, const Observer& observer) {
  if (problems.empty() || problems.size() > limits::scan_size) {
    throw InputError(fmt::format("a scan has 1 to {} points.", limits::scan_size));
  }
  check_options(options);
  const Stopwatch clock;
  const Options settled = settle_options(options);
  Functions functions(settled);
  std::vector<Task> tasks;
  std::vector<Result> results;
  on_everyone([&] {
    for (const Problem& problem : problems) {
      const Stopwatch compiling;
      const CheckedProblem checked = check_problem(problem);
      Result& result = results.emplace_back();
      result.problem = checked.problem;
      result.options = settled;
      result.options.rel_error = rel_error(problem);
      result.options.method = choose_method(problem, options);
      Prepared prepared = prepare(checked, functions);
      tasks.push_back(
          method_row(result.options.method).start(checked, prepared, functions, result.options));
      tasks.back().target = target_of(result.options);
      result.seeds = {settled.seed};
      result.transfer_trajectory = prepared.transfer_trajectory;
      result.versions = versions();
      result.processes = team_size();
      result.compile_seconds = compiling.seconds();
    }
  });

  std::vector<Ending> endings = drive(tasks, settled, observer, clock);
  results.resize(endings.size());
  for (std::size_t i = 0; i < results.size(); ++i) {
    results[i].estimates = std::move(endings[i].standing.estimates);
    results[i].population = endings[i].standing.walkers;
    results[i].populations = endings[i].standing.populations;
    results[i].stop = endings[i].stop;
    results[i].warnings = std::move(endings[i].warnings);
    results[i].integrate_seconds = endings[i].seconds;
    add_reduced_values(results[i]);
  }
  return results;
}

std::vector<Result> scan(const std::vector<Problem>& problems, const Options& options,
                         const Observer& observer) {
  return scan_to_targets(
      problems, [&](const Problem&) { return options.rel_error; }, options, observer);
}

Result solve(const Problem& problem, const Options& options, const Observer& observer) {
  return scan({problem}, options, observer).front();
}

} // namespace reggeon
