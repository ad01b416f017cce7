#include "runtime/team.hpp"

#include <reggeon/reggeon.hpp>

#if REGGEON_MPI
#include <mpi.h>
#endif

#include <cstdint>
#include <cstdlib>

namespace reggeon {
namespace {

struct Membership {
  bool joined = false;
  int rank = 0;
  int size = 1;
};

Membership& membership() {
  static Membership state;
  return state;
}

/// The number of processes that a launcher says it started; 1 if none says so.
long launched() {
  for (const char* variable : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (const char* size = std::getenv(variable)) {
      return std::strtol(size, nullptr, 10);
    }
  }
  const char* tasks = std::getenv("SLURM_STEP_NUM_TASKS");
  return tasks != nullptr && std::getenv("PMIX_RANK") != nullptr ? std::strtol(tasks, nullptr, 10)
                                                                 : 1;
}

#if REGGEON_MPI
void broadcast(std::string& text) {
  std::uint64_t size = text.size();
  MPI_Bcast(&size, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
  text.resize(size);
  MPI_Bcast(text.data(), static_cast<int>(size), MPI_CHAR, 0, MPI_COMM_WORLD);
}
#else
void broadcast(std::string& /*text*/) {}
#endif

} // namespace

void join_team() {
  if (launched() <= 1) {
    return;
  }
#if REGGEON_MPI
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &membership().rank);
  MPI_Comm_size(MPI_COMM_WORLD, &membership().size);
  membership().joined = true;
#else
  throw InputError("this build has no MPI, so every process would repeat the same run.");
#endif
}

void leave_team() {
#if REGGEON_MPI
  if (membership().joined) {
    MPI_Finalize();
  }
#endif
  membership() = {};
}

std::size_t team_size() {
  return static_cast<std::size_t>(membership().size);
}

std::size_t team_rank() {
  return static_cast<std::size_t>(membership().rank);
}

std::string on_leader(const std::function<std::string()>& action) {
  if (team_size() == 1) {
    return action();
  }
  // The first byte says what the rest is.
  enum : char { result, input_error, error };
  std::string message;
  try {
    message = team_rank() == 0 ? char{result} + action() : "";
  } catch (const InputError& failure) {
    message = char{input_error} + std::string(failure.what());
  } catch (const std::exception& failure) {
    message = char{error} + std::string(failure.what());
  }
  broadcast(message);
  if (message.front() == input_error) {
    throw InputError(message.substr(1));
  }
  if (message.front() == error) {
    throw Error(message.substr(1));
  }
  return message.substr(1);
}

void share_maximum([[maybe_unused]] std::span<double> values) {
#if REGGEON_MPI
  if (team_size() > 1) {
    MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_MAX,
                  MPI_COMM_WORLD);
  }
#endif
}

void share_parts([[maybe_unused]] std::span<double> values) {
#if REGGEON_MPI
  if (team_size() > 1) {
    MPI_Allgather(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, values.data(),
                  static_cast<int>(values.size() / team_size()), MPI_DOUBLE, MPI_COMM_WORLD);
  }
#endif
}

} // namespace reggeon
