#include "runtime/execution/parallel.hpp"

#include "runtime/execution/allocation.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <future>
#include <mutex>
#include <utility>
#include <vector>

namespace reggeon {
namespace {

/// 0 until oneTBB is first used.
std::atomic<std::size_t> visible_cores = 0;

/// A forked child has none of the pool's threads, and the locks that they held stay locked. So if
/// its parent has used oneTBB, it never does.
bool pool_is_lost = false;
[[maybe_unused]] const int fork_handler =
    ::pthread_atfork(nullptr, nullptr, [] { pool_is_lost = visible_cores != 0; });

/// For the loops that this thread starts; 0 outside `with_threads` and outside any loop.
thread_local std::size_t loop_threads = 0;

class LoopThreads {
public:
  explicit LoopThreads(std::size_t threads) : before_(std::exchange(loop_threads, threads)) {}
  LoopThreads(const LoopThreads&) = delete;
  LoopThreads& operator=(const LoopThreads&) = delete;
  ~LoopThreads() { loop_threads = before_; }

private:
  std::size_t before_;
};

void loop_on_new_threads(std::size_t count, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  const auto take_turns = [&] {
    const LoopThreads for_inner_loops(1);
    for (std::size_t index = next++; index < count; index = next++) {
      work(index);
    }
  };
  // Each future waits for its thread as it goes out of scope.
  std::vector<std::future<void>> others;
  while (others.size() + 1 < std::min(loop_threads, count)) {
    others.push_back(std::async(std::launch::async, take_turns));
  }
  take_turns();
}

void loop_on_pool(std::size_t count, const std::function<void(std::size_t)>& work) {
  tbb::parallel_for(
      std::size_t{0}, count,
      [&work, threads = loop_threads](std::size_t index) {
        const LoopThreads for_inner_loops(threads);
        work(index);
      },
      tbb::simple_partitioner());
}

} // namespace

std::size_t available_threads() {
  if (visible_cores == 0) {
    visible_cores = static_cast<std::size_t>(tbb::info::default_concurrency());
  }
  return visible_cores;
}

std::size_t default_threads() {
  return std::min(available_threads(), allotted_cores().value_or(available_threads()));
}

void with_threads(std::size_t threads, const std::function<void()>& work) {
  const LoopThreads limit(std::clamp<std::size_t>(threads, 1, available_threads()));
  if (pool_is_lost) {
    work();
  } else {
    tbb::task_arena(static_cast<int>(loop_threads)).execute(work);
  }
}

void for_each_index(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (loop_threads == 0) {
    with_threads(default_threads(), [&] { for_each_index(count, work); });
    return;
  }
  std::mutex mutex;
  std::exception_ptr failure;
  std::size_t failed_at = count;
  (pool_is_lost ? loop_on_new_threads : loop_on_pool)(count, [&](std::size_t index) {
    try {
      work(index);
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (index < failed_at) {
        failed_at = index;
        failure = std::current_exception();
      }
    }
  });
  if (failure) {
    std::rethrow_exception(failure);
  }
}

} // namespace reggeon
