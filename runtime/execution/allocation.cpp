#include "runtime/execution/allocation.hpp"

#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <fstream>
#include <string_view>
#include <vector>

namespace reggeon {
namespace {

namespace fs = std::filesystem;

/// Empty for anything but a whole number. These texts are other programs', so none is an error.
std::optional<std::size_t> whole_number(std::string_view text) {
  text = trim(text);
  std::size_t value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc{} && stop == end ? std::optional(value) : std::nullopt;
}

/// Of a list, such as OpenMP's for nested loops, the first entry.
std::optional<std::size_t> number_in_variable(const char* name) {
  const char* const value = std::getenv(name);
  const std::string_view text = value == nullptr ? "" : value;
  return whole_number(text.substr(0, text.find(',')));
}

/// Version 2 of control groups has "QUOTA PERIOD" in one file, and version 1 a file for each.
/// Where there is no limit, the quota is "max" or -1. This gives 0 then.
std::size_t quota_of_group(const fs::path& folder) {
  std::string quota;
  std::string period;
  if (!(std::ifstream(folder / "cpu.max") >> quota >> period)) {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  const std::size_t length = whole_number(period).value_or(0);
  return length == 0 ? 0 : (whole_number(quota).value_or(0) + length - 1) / length;
}

/// A group is bound by all those above it. In a container only the top one may be visible.
std::vector<fs::path> control_groups(const fs::path& root) {
  std::vector<fs::path> folders;
  std::ifstream lines(root / "proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(lines, number, ':') &&
                                               std::getline(lines, controllers, ':') &&
                                               std::getline(lines, group);) {
    if (controllers.empty() || std::ranges::count(split(controllers, ","), "cpu") != 0) {
      folders.push_back(root / "sys/fs/cgroup" / controllers);
      for (const fs::path& name : fs::path(group).relative_path()) {
        folders.push_back(folders.back() / name);
      }
    }
  }
  return folders;
}

} // namespace

std::optional<Launch> launch() {
  if (number_in_variable("REGGEON_INDEPENDENT") == 1U) {
    return std::nullopt;
  }
  const auto several = [](const char* name, std::size_t copies, bool offers_mpi) {
    return copies > 1 ? std::optional(Launch{copies, offers_mpi,
                                             fmt::format("{}={}", name, std::getenv(name))})
                      : std::nullopt;
  };
  // Open MPI; MPICH, Intel MPI and `srun --mpi=pmi2`; MVAPICH. They come first, since mpirun may
  // itself run in a step of Slurm's.
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "MV2_COMM_WORLD_SIZE"}) {
    if (const auto copies = number_in_variable(name)) {
      return several(name, *copies, true);
    }
  }
  // Unlike SLURM_NTASKS, this is not set in a batch script. Under `srun --pty` it is set, but only
  // one task has the terminal.
  const auto tasks = number_in_variable("SLURM_STEP_NUM_TASKS");
  const auto pmix_rank = number_in_variable("PMIX_RANK");
  if (tasks && std::getenv("SLURM_PTY_PORT") == nullptr) {
    return several("SLURM_STEP_NUM_TASKS", *tasks, pmix_rank.has_value());
  }
  if (pmix_rank && !tasks) {
    return Launch{*pmix_rank + 1, true, fmt::format("PMIX_RANK={}", *pmix_rank)};
  }
  return std::nullopt;
}

std::optional<std::size_t> allotted_cores(const fs::path& root) {
  std::vector<std::size_t> limits = {number_in_variable("SLURM_CPUS_PER_TASK").value_or(0),
                                     number_in_variable("OMP_NUM_THREADS").value_or(0)};
  for (const fs::path& folder : control_groups(root)) {
    limits.push_back(quota_of_group(folder));
  }
  std::erase(limits, 0U);
  return limits.empty() ? std::nullopt : std::optional(std::ranges::min(limits));
}

} // namespace reggeon
