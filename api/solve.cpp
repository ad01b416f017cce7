// The library's entry points: checks every problem, then integrates one after the other.
#include "core/limits.hpp"
#include "library/preparation.hpp"
#include "runtime/checkpoint.hpp"
#include "runtime/estimates.hpp"
#include "runtime/integrator.hpp"
#include "runtime/parallel.hpp"
#include "runtime/stopwatch.hpp"
#include "runtime/team.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace reggeon {
namespace {

class Scan {
public:
  Scan(const std::vector<Problem>& problems, const Options& options, const Observer& observer)
      : options_(settle_options(options)), observer_(observer), functions_(options_) {
    on_everyone([&] {
      for (const Problem& problem : problems) {
        const Stopwatch compiling;
        const CheckedProblem checked = check_problem(problem);
        problems_.push_back(checked.problem);
        prepared_.push_back(prepare(checked, options_, functions_));
        compile_seconds_.push_back(compiling.seconds());
      }
    });
  }

  std::vector<Result> run() {
    Checkpoint checkpoint(problems_, options_);
    std::vector<Result> results;
    with_threads(options_.threads, [&] {
      while (results.size() < problems_.size() &&
             (results.empty() || results.back().stop != Stop::interrupted)) {
        results.push_back(run_one(results.size(), checkpoint));
      }
    });
    warn_if_unsaved(checkpoint.save(), results.back());
    return results;
  }

private:
  /// The observer hears each warning once, however many problems it holds for.
  void warn(const std::string& message, Result& result) {
    if (std::ranges::count(result.warnings, message) == 0) {
      result.warnings.push_back(message);
    }
    if (told_.insert(message).second && observer_.warning) {
      observer_.warning(message);
    }
  }

  void warn_if_unsaved(const std::string& failure, Result& result) {
    if (!failure.empty()) {
      warn(fmt::format("the checkpoint is not up to date: {}", failure), result);
    }
  }

  Supervision supervise(std::size_t index, Checkpoint& checkpoint, Result& result) {
    Supervision supervision;
    supervision.observer.progress = [this, index](Progress progress) {
      progress.problem = index;
      progress.problems = problems_.size();
      if (observer_.progress) {
        observer_.progress(progress);
      }
    };
    supervision.observer.warning = [this, &result](const std::string& message) {
      warn(message, result);
    };
    supervision.observer.interrupted = [this] {
      return observer_.interrupted && observer_.interrupted();
    };
    supervision.between_steps = [this, &checkpoint, &result] {
      warn_if_unsaved(checkpoint.save_if_due(), result);
    };
    if (options_.time_limit) {
      // Each problem gets an equal part of the time that is left.
      double used = clock_.seconds();
      share_maximum({&used, 1});
      supervision.time_limit =
          (*options_.time_limit - used) / static_cast<double>(problems_.size() - index);
    }
    return supervision;
  }

  Result run_one(std::size_t index, Checkpoint& checkpoint) {
    const Prepared& prepared = prepared_[index];
    Result result;
    result.problem = problems_[index];
    result.options = options_;
    result.seeds = {options_.seed};
    result.transfer_trajectory = prepared.transfer_trajectory;
    result.versions = versions();
    result.processes = team_size();
    result.compile_seconds = compile_seconds_[index];
    for (const std::string& message : prepared.warnings) {
      warn(message, result);
    }
    const Stopwatch integrating;
    if (prepared.integral.ladder != nullptr) {
      integrate(prepared.integral, checkpoint.tally(index), supervise(index, checkpoint, result),
                result);
    } else {
      Order zero;
      zero.rungs = prepared.integral.word.size();
      for (const double rapidity : result.problem.rapidities) {
        result.estimates.push_back(summarise(rapidity, {zero}, result.problem));
      }
    }
    add_reduced_values(result);
    result.integrate_seconds = integrating.seconds();
    return result;
  }

  Stopwatch clock_;
  Options options_;
  const Observer& observer_;
  Functions functions_;
  std::vector<Problem> problems_;
  std::vector<Prepared> prepared_;
  std::vector<double> compile_seconds_;
  std::set<std::string> told_;
};

} // namespace

std::vector<Result> scan(const std::vector<Problem>& problems, const Options& options,
                         const Observer& observer) {
  if (problems.empty() || problems.size() > limits::scan_size) {
    throw InputError(fmt::format("a scan has 1 to {} points.", limits::scan_size));
  }
  check_options(options);
  return Scan(problems, options, observer).run();
}

Result solve(const Problem& problem, const Options& options, const Observer& observer) {
  return scan({problem}, options, observer).front();
}

} // namespace reggeon
