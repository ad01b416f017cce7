#include "runtime/execution/driver.hpp"

#include "runtime/execution/checkpoint.hpp"
#include "runtime/execution/parallel.hpp"
#include "runtime/execution/team.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

namespace reggeon {
namespace {

/// Seconds between two looks at the clock and at interrupts.
constexpr double step_seconds = 0.1;

/// Cuts one method's work into steps of about that length.
class Pacer {
public:
  Pacer(Method& method, const Request& request, std::optional<double> time_limit,
        const Observer& observer, Progress place)
      : method_(method), request_(request), time_limit_(time_limit), observer_(observer),
        progress_(place) {}

  std::optional<Stop> step() {
    const double before = seconds_;
    const double work = method_.advance(step_work_);
    work_ += work;
    // All processes must come to the same decisions, so they agree on the time.
    std::array<double, 2> shared = {clock_.seconds(),
                                    observer_.interrupted && observer_.interrupted() ? 1.0 : 0.0};
    share_maximum(shared);
    seconds_ = shared[0];
    interrupted_ = interrupted_ || shared[1] > 0;
    if (work >= step_work_ || seconds_ - before > step_seconds) {
      step_work_ = work * std::min(step_seconds / std::max(seconds_ - before, 1e-6), 4.0);
    }
    if (!method_.can_stop(request_)) {
      return std::nullopt;
    }
    if (observer_.progress && seconds_ - reported_ > step_seconds / 2) {
      reported_ = seconds_;
      report_progress();
    }
    if (interrupted_) {
      return Stop::interrupted;
    }
    return time_limit_ && seconds_ >= *time_limit_ ? std::optional(Stop::time_limit) : std::nullopt;
  }

private:
  void report_progress() {
    const Standing standing = method_.estimate(request_);
    const auto excess = [&](const Estimate& estimate) {
      return estimate.error == 0 ? 0 : estimate.error / request_.target.at(estimate.value);
    };
    const Estimate& worst = *std::ranges::max_element(standing.estimates, {}, excess);
    const double work_left = standing.work * std::max(excess(worst) * excess(worst) - 1, 0.0);
    const double limit = time_limit_ ? std::max(*time_limit_ - seconds_, 0.0) : 1e12;
    progress_.rapidity = worst.rapidity;
    progress_.value = worst.value;
    progress_.error = worst.error;
    progress_.target = request_.target.at(worst.value);
    progress_.rungs = standing.rungs;
    progress_.walkers = standing.walkers;
    progress_.seconds = seconds_;
    progress_.seconds_left = std::min(work_left * seconds_ / work_, limit);
    observer_.progress(progress_);
  }

  Method& method_;
  const Request& request_;
  std::optional<double> time_limit_;
  const Observer& observer_;
  Progress progress_;
  Stopwatch clock_;
  double seconds_ = 0;
  double reported_ = 0;
  bool interrupted_ = false;
  /// Done so far, and to do in one step.
  double work_ = 0;
  double step_work_ = 4e6;
};

class Driver {
public:
  Driver(const std::vector<Task>& tasks, const Options& options, const Observer& observer,
         const Stopwatch& clock)
      : tasks_(tasks), options_(options), observer_(observer), clock_(clock),
        checkpoint_(tasks, options) {}

  std::vector<Ending> run() {
    std::vector<Ending> endings;
    with_threads(options_.threads, [&] {
      while (endings.size() < tasks_.size() &&
             (endings.empty() || endings.back().stop != Stop::interrupted)) {
        endings.push_back(run_one(endings.size()));
      }
    });
    warn_if_unsaved(checkpoint_.save(), endings.back());
    return endings;
  }

private:
  /// The observer hears each warning once, however many problems it holds for.
  void warn(const std::string& message, Ending& ending) {
    if (std::ranges::count(ending.warnings, message) == 0) {
      ending.warnings.push_back(message);
    }
    if (told_.insert(message).second && observer_.warning) {
      observer_.warning(message);
    }
  }

  void warn_if_unsaved(const std::string& failure, Ending& ending) {
    if (!failure.empty()) {
      warn(fmt::format("the checkpoint is not up to date: {}", failure), ending);
    }
  }

  /// Each problem gets an equal part of the time that is left.
  [[nodiscard]] std::optional<double> time_for(std::size_t index) const {
    if (!options_.time_limit) {
      return std::nullopt;
    }
    double used = clock_.seconds();
    share_maximum({&used, 1});
    return (*options_.time_limit - used) / static_cast<double>(tasks_.size() - index);
  }

  Ending run_one(std::size_t index) {
    Ending ending;
    const Request request{tasks_[index].target.value_or(target_of(options_)),
                          options_.time_limit.has_value(),
                          [&](const std::string& message) { warn(message, ending); }};
    std::ranges::for_each(tasks_[index].warnings, request.warn);
    Method& method = *tasks_[index].method;
    const Stopwatch running;
    Pacer pacer(method, request, time_for(index), observer_,
                {.problem = index, .problems = tasks_.size()});
    std::optional<Stop> stop;
    while (!stop) {
      stop = method.plan(request);
      if (!stop) {
        stop = pacer.step();
        warn_if_unsaved(checkpoint_.save_if_due(), ending);
      }
    }
    ending.standing = method.estimate(request);
    const bool just_in_time = stop == Stop::time_limit && ending.standing.complete &&
                              request.target.met_by(ending.standing.estimates);
    ending.stop = method.conclude(request, just_in_time ? Stop::target : *stop);
    ending.seconds = running.seconds();
    return ending;
  }

  const std::vector<Task>& tasks_;
  const Options& options_;
  const Observer& observer_;
  const Stopwatch& clock_;
  Checkpoint checkpoint_;
  std::set<std::string> told_;
};

} // namespace

std::vector<Ending> drive(const std::vector<Task>& tasks, const Options& options,
                          const Observer& observer, const Stopwatch& clock) {
  return Driver(tasks, options, observer, clock).run();
}

} // namespace reggeon
