// Reads a checkpoint without running anything.
#pragma once

#include "api/methods.hpp"
#include "runtime/execution/checkpoint.hpp"

namespace reggeon::test {

/// What the checkpoint says of the problem of `run`.
inline std::vector<Estimate> open_checkpoint(std::string_view text, const Result& run) {
  Options options = run.options;
  options.backend = Backend::aot;
  options.vector_width = 2;
  Functions functions(options);
  const CheckedProblem checked = check_problem(run.problem);
  std::vector<Task> tasks;
  Prepared prepared = prepare(checked, functions);
  tasks.push_back(method_row(options.method).start(checked, prepared, functions, options));
  load_checkpoint(text, tasks);
  return tasks.front().method->estimate({target_of(options), false, {}}).estimates;
}

} // namespace reggeon::test
