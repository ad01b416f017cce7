// Threads, through oneTBB. Work is split by index and never by thread, so results do not depend on
// how many there are.
#pragma once

#include <cstddef>
#include <functional>

namespace reggeon {

/// The processors that this process may use.
std::size_t available_threads();

/// As many of them as a batch queue, OMP_NUM_THREADS or a container's quota leave to it.
std::size_t default_threads();

/// Runs `work` on the calling thread, with so many threads for the loops within.
void with_threads(std::size_t threads, const std::function<void()>& work);

/// If several calls throw, the exception of the lowest index is passed on.
void for_each_index(std::size_t count, const std::function<void(std::size_t)>& work);

} // namespace reggeon
