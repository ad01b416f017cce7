// Makes os.fork, and so multiprocessing, safe while other threads are in the library.
//
// A child has only the thread that forked. A lock that another thread held, whether the algebra's,
// LLVM's or that of a table being filled, would stay locked for ever. So a fork waits until every
// other thread has left the library or has paused between two steps of its run.
#pragma once

#include <pybind11/pybind11.h>

#include <condition_variable>
#include <mutex>

namespace reggeon {

class ForkGate {
public:
  /// Held while a thread is in the library. It must not hold the GIL.
  struct Inside {
    Inside() { enter(); }
    Inside(const Inside&) = delete;
    Inside& operator=(const Inside&) = delete;
    ~Inside() { leave(); }
  };

  /// Held while the library calls back, and taken before the GIL.
  class Paused {
  public:
    Paused() {
      if (resume_) {
        leave();
      }
    }
    Paused(const Paused&) = delete;
    Paused& operator=(const Paused&) = delete;
    ~Paused() {
      if (resume_) {
        enter();
      }
    }

  private:
    bool resume_ = is_inside;
  };

  static void install() {
    namespace py = pybind11;
    py::module_::import("os").attr("register_at_fork")(
        py::arg("before") = py::cpp_function(close, py::call_guard<py::gil_scoped_release>()),
        py::arg("after_in_parent") = py::cpp_function(open),
        py::arg("after_in_child") = py::cpp_function([] { state = new State(); }));
  }

private:
  struct State {
    std::mutex mutex;
    std::condition_variable changed;
    int threads_inside;
    int forks;
  };

  static void enter() {
    std::unique_lock lock(state->mutex);
    state->changed.wait(lock, [] { return state->forks == 0; });
    ++state->threads_inside;
    is_inside = true;
  }

  static void leave() {
    const std::lock_guard lock(state->mutex);
    --state->threads_inside;
    is_inside = false;
    state->changed.notify_all();
  }

  static void close() {
    std::unique_lock lock(state->mutex);
    ++state->forks;
    state->changed.wait(lock, [] { return state->threads_inside == 0; });
  }

  static void open() {
    const std::lock_guard lock(state->mutex);
    --state->forks;
    state->changed.notify_all();
  }

  /// Never destroyed: threads that are gone, or that outlive Python, may be waiting in it.
  static inline State* state = new State();
  static inline thread_local bool is_inside = false;
};

} // namespace reggeon
