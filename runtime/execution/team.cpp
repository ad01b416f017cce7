#include "runtime/execution/team.hpp"

#include "runtime/execution/allocation.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

#include <reggeon/reggeon.hpp>

#include <fmt/format.h>

#if REGGEON_MPI
#include <mpi.h>
#endif

#include <cstdint>
#include <thread>

namespace reggeon {
namespace {

struct Membership {
  bool joined = false;
  int rank = 0;
  int size = 1;
#if REGGEON_MPI
  /// Only for leaving, so that this cannot be taken for another call that the others are in.
  MPI_Comm exit = MPI_COMM_NULL;
#endif
};

Membership& membership() {
  static Membership state;
  return state;
}

void broadcast([[maybe_unused]] std::string& text, [[maybe_unused]] int sender) {
#if REGGEON_MPI
  std::uint64_t size = text.size();
  MPI_Bcast(&size, 1, MPI_UINT64_T, sender, MPI_COMM_WORLD);
  text.resize(size);
  MPI_Bcast(text.data(), static_cast<int>(size), MPI_CHAR, sender, MPI_COMM_WORLD);
#endif
}

} // namespace

void join_team() {
#if REGGEON_MPI
  if (const auto started = launch(); started && started->offers_mpi) {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &membership().rank);
    MPI_Comm_size(MPI_COMM_WORLD, &membership().size);
    MPI_Comm_dup(MPI_COMM_WORLD, &membership().exit);
    membership().joined = true;
  }
#endif
}

void check_joined() {
  const std::optional<Launch> started = launch();
  if (!started || started->copies == 1 || team_size() > 1) {
    return;
  }
  const std::string library = mpi_version();
  throw InputError(fmt::format(
      "several copies of this command were started ({}), but {}, so each would repeat the same "
      "run.\n{} If each copy has a job and files of its own, set REGGEON_INDEPENDENT=1.",
      started->evidence, library.empty() ? "this build has no MPI" : "MPI has not joined them",
      library.empty() ? "Start one copy, or build with MPI."
                      : fmt::format("Start them with the mpirun of {}, or with `srun --mpi={}`.",
                                    library, library.starts_with("Open MPI") ? "pmix" : "pmi2")));
}

void leave_team([[maybe_unused]] int status, [[maybe_unused]] const std::string& failure) {
#if REGGEON_MPI
  if (membership().joined) {
    constexpr double patience_seconds = 3;
    const Stopwatch waiting;
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibarrier(membership().exit, &request);
    for (int all_here = 0; MPI_Test(&request, &all_here, MPI_STATUS_IGNORE), all_here == 0;) {
      if (!failure.empty() && waiting.seconds() > patience_seconds) {
        fmt::print(stderr, "error on rank {}: {}\n", team_rank(), failure);
        MPI_Abort(MPI_COMM_WORLD, status);
      }
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    MPI_Finalize();
  }
#endif
  membership() = {};
}

std::string mpi_version() {
#if REGGEON_MPI
  std::string text(MPI_MAX_LIBRARY_VERSION_STRING, '\0');
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  text.resize(text.find_first_of(std::string_view(",\n\0", 3)));
  // MPICH sets its name and number in columns: "MPICH Version:    5.0.2".
  std::vector<std::string> words = split(text, " \t:");
  std::erase(words, "Version");
  return fmt::format("{}", fmt::join(words, " "));
#else
  return {};
#endif
}

std::size_t team_size() {
  return static_cast<std::size_t>(membership().size);
}

std::size_t team_rank() {
  return static_cast<std::size_t>(membership().rank);
}

void on_everyone(const std::function<void()>& action) {
  if (team_size() == 1) {
    action();
    return;
  }
  // The first byte of a message says which exception it came from.
  constexpr char bad_input = 'i';
  std::string message;
  try {
    action();
  } catch (const InputError& failure) {
    message = bad_input + std::string(failure.what());
  } catch (const std::exception& failure) {
    message = ' ' + std::string(failure.what());
  }
  double failed_rank = message.empty() ? -1 : membership().rank;
  share_maximum({&failed_rank, 1});
  if (failed_rank < 0) {
    return;
  }
  broadcast(message, static_cast<int>(failed_rank));
  if (message.front() == bad_input) {
    throw InputError(message.substr(1));
  }
  throw Error(message.substr(1));
}

std::string on_leader(const std::function<std::string()>& action) {
  std::string result;
  on_everyone([&] { result = team_rank() == 0 ? action() : ""; });
  if (team_size() > 1) {
    broadcast(result, 0);
  }
  return result;
}

void check_agreement(const std::string& settings) {
  const std::string of_leader = on_leader([&] { return settings; });
  on_everyone([&] {
    if (settings != of_leader) {
      throw InputError(
          fmt::format("rank {} has other settings than rank 0. Every node must see the "
                      "same card, kernel file and flags, and run the same version.",
                      team_rank()));
    }
  });
}

void share_maximum([[maybe_unused]] std::span<double> values) {
#if REGGEON_MPI
  if (team_size() > 1) {
    MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_MAX,
                  MPI_COMM_WORLD);
  }
#endif
}

void share_parts([[maybe_unused]] std::span<std::byte> values) {
#if REGGEON_MPI
  if (team_size() > 1) {
    MPI_Allgather(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, values.data(),
                  static_cast<int>(values.size() / team_size()), MPI_BYTE, MPI_COMM_WORLD);
  }
#endif
}

} // namespace reggeon
