// What a launcher, a batch queue or a container has given to this process.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>

namespace reggeon {

/// How this process was started, as its launcher says in the environment.
struct Launch {
  /// At least so many copies of the command are running.
  std::size_t copies = 1;
  /// The launcher serves some MPI library, though perhaps not ours.
  bool offers_mpi = false;
  /// NAME=value, for messages.
  std::string evidence;
};

/// Empty if this process runs alone, or if REGGEON_INDEPENDENT=1 tells it to.
std::optional<Launch> launch();

/// The least of SLURM_CPUS_PER_TASK, OMP_NUM_THREADS and the quotas of this process's control
/// groups, rounded up. Empty if none is set. /proc and /sys are looked for below `root`.
std::optional<std::size_t> allotted_cores(const std::filesystem::path& root = "/");

} // namespace reggeon
