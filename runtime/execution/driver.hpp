// Runs any method to its target: time limits, progress, interrupts, threads, ranks and checkpoints.
#pragma once

#include "runtime/execution/method.hpp"
#include "support/stopwatch.hpp"

#include <reggeon/reggeon.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace reggeon {

/// One problem of a scan.
struct Task {
  /// All that decides its digits. A checkpoint resumes only a task with the same.
  Json identity;
  std::unique_ptr<Method> method;
  /// What is known before the run.
  std::vector<std::string> warnings;
  /// In place of that of the options.
  std::optional<Target> target = std::nullopt;
};

struct Ending {
  Standing standing;
  Stop stop = Stop::target;
  std::vector<std::string> warnings;
  double seconds = 0;
};

/// Runs the tasks in turn. After an interrupt, those that had not started have no ending. `options`
/// are settled, and their time limit counts on `clock`.
std::vector<Ending> drive(const std::vector<Task>& tasks, const Options& options,
                          const Observer& observer, const Stopwatch& clock);

} // namespace reggeon
