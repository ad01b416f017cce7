// Carries out planned replicas, on all threads and processes.
#pragma once

#include "runtime/walkers/statistics.hpp"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

namespace reggeon::walkers {

/// Replicas that are still to come.
struct Round {
  std::size_t count = 0;
  std::size_t size = 0;
  std::size_t lowerings = 0;
  /// By model.
  std::vector<std::size_t> sizes;
};

/// The bytes that a process may use.
double available_memory();

/// A population's random numbers follow from its replica's number, and one thread takes it all the
/// way. So the digits do not depend on who ran it, or when.
class Crew {
public:
  /// `walks` outlive it.
  Crew(const std::vector<Walk>& walks, std::uint64_t seed, std::size_t threads)
      : walks_(walks), seed_(seed), threads_(threads) {}

  /// Does about so much of the round's work. Replicas that are complete move from the round to
  /// `replicas`, in order. Gives the work done.
  double advance(Round& round, std::vector<Replica>& replicas, double work);

  /// Frees the populations, when no round is open.
  void rest();

private:
  /// One sample of one replica.
  struct Job {
    std::size_t replica = 0;
    std::size_t model = 0;
  };

  struct Effort {
    double work = 0;
    double seconds = 0;
    /// Seconds of the longest call of Journey::advance.
    double longest_stage = 0;
  };

  /// What one thread is doing.
  struct Lane {
    Population population;
    std::optional<Journey> journey;
    std::size_t job = 0;
    /// The sample's own population comes first, and then its partners.
    std::size_t turn = 0;
  };

  void open(const Round& round, std::size_t first_replica);
  Effort work_on(Lane& lane, const Round& round, double work);
  /// False if no job is left.
  bool set_out(Lane& lane, const Round& round);
  void hand_in(Lane& lane, const Round& round);
  void share(Round& round, std::vector<Replica>& replicas);

  const std::vector<Walk>& walks_;
  std::uint64_t seed_;
  std::size_t threads_;
  std::vector<StepRule> rules_;
  std::deque<Lane> lanes_;
  /// The work that a lane last did in a second; 0 if that is not known.
  double pace_ = 0;
  double longest_stage_ = 0;
  std::vector<Job> jobs_;
  /// The processes take the jobs in turn. So many of this one's have been started, and so many of
  /// all have been handed on.
  std::atomic<std::size_t> started_ = 0;
  std::size_t delivered_ = 0;
  /// For each job, whether it is done, and then its numbers. Each process has its jobs together.
  std::vector<double> board_;
  std::size_t stride_ = 0;
};

} // namespace reggeon::walkers
