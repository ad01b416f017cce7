// How many populations come next, of what size, and with what cutoff.
#pragma once

#include "runtime/execution/method.hpp"
#include "runtime/walkers/crew.hpp"

#include <cstddef>
#include <span>
#include <variant>
#include <vector>

namespace reggeon::walkers {

/// What a run knows between two rounds.
struct Outlook {
  std::span<const Replica> used;
  const std::vector<Finding>& findings;
  const Reducer& reducer;
  const Round& last;
  /// 0 unless the user has chosen it.
  std::size_t fixed_size = 0;
  /// 0 unless the populations are too small to show their bias.
  std::size_t least_size = 0;
  double bias_power = 0;
  bool has_few_terms = false;
};

Round first_round(std::size_t models, std::size_t fixed_size);
std::variant<Round, Stop> next_round(const Outlook& run, const Request& request);

/// Those that the results rest on.
std::span<const Replica> used_replicas(std::span<const Replica> replicas, std::size_t fixed_size);
/// Whether they have the size that the user has chosen, if any.
bool has_size(std::span<const Replica> used, std::size_t fixed_size);

std::size_t whole_batches(double size);
double total_size(std::span<const Replica> replicas);
/// The error to reach.
double goal_of(const Finding& finding, const Target& target);

} // namespace reggeon::walkers
