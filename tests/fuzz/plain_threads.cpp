// Stands in for runtime/execution/parallel.cpp under ThreadSanitizer, which cannot see how a oneTBB
// that was built without it hands work from thread to thread, and would report every hand-over as a
// race.
#include "runtime/execution/parallel.hpp"

#include <algorithm>
#include <exception>
#include <thread>
#include <vector>

namespace reggeon {
namespace {
thread_local std::size_t thread_count = 1;
}

std::size_t available_threads() {
  return 4;
}

std::size_t default_threads() {
  return available_threads();
}

void with_threads(std::size_t threads, const std::function<void()>& work) {
  thread_count = std::min(threads, available_threads());
  work();
}

void for_each_index(std::size_t count, const std::function<void(std::size_t)>& work) {
  std::vector<std::exception_ptr> failures(count);
  std::vector<std::jthread> threads;
  threads.reserve(thread_count);
  // A fixed share for each thread: a common counter would order their work, and hide races.
  for (std::size_t first = 0; first < thread_count; ++first) {
    threads.emplace_back([&, first, stride = thread_count] {
      for (std::size_t index = first; index < count; index += stride) {
        try {
          work(index);
        } catch (...) {
          failures[index] = std::current_exception();
        }
      }
    });
  }
  threads.clear();
  for (const std::exception_ptr& failure : failures) {
    if (failure) {
      std::rethrow_exception(failure);
    }
  }
}

} // namespace reggeon
