// The states of a run's methods, kept in a file. docs/clusters.md gives the format.
#pragma once

#include "runtime/execution/driver.hpp"
#include "support/stopwatch.hpp"

#include <reggeon/reggeon.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

/// The state of each task's method, and the settings that it is a state of.
std::string checkpoint_text(const std::vector<Task>& tasks);

/// Loads each task's method. Throws InputError if the text is damaged, or was written for other
/// tasks.
void load_checkpoint(std::string_view text, const std::vector<Task>& tasks);

/// Keeps the tasks in `options.checkpoint`, if that is set. Under MPI only the leader touches the
/// file.
class Checkpoint {
public:
  /// Resumes from the file if it exists. Throws InputError, and then leaves the file as it is.
  Checkpoint(const std::vector<Task>& tasks, const Options& options);

  /// Gives the reason if the file could not be written; the previous one is then still there.
  [[nodiscard]] std::string save();
  /// The same, if a few seconds have passed since the last time.
  [[nodiscard]] std::string save_if_due();

private:
  const std::vector<Task>& tasks_;
  const Options& options_;
  Stopwatch clock_;
  /// The first step is saved, so that a full disk shows at once.
  double due_ = 0;
};

} // namespace reggeon
