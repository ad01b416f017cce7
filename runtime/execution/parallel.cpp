#include "runtime/execution/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <exception>
#include <mutex>

namespace reggeon {

std::size_t available_threads() {
  return static_cast<std::size_t>(tbb::info::default_concurrency());
}

void with_threads(std::size_t threads, const std::function<void()>& work) {
  tbb::task_arena(static_cast<int>(std::min(threads, available_threads()))).execute(work);
}

void for_each_index(std::size_t count, const std::function<void(std::size_t)>& work) {
  std::mutex mutex;
  std::exception_ptr failure;
  std::size_t failed_at = count;
  tbb::parallel_for(
      std::size_t{0}, count,
      [&](std::size_t index) {
        try {
          work(index);
        } catch (...) {
          const std::lock_guard lock(mutex);
          if (index < failed_at) {
            failed_at = index;
            failure = std::current_exception();
          }
        }
      },
      tbb::simple_partitioner());
  if (failure) {
    std::rethrow_exception(failure);
  }
}

} // namespace reggeon
