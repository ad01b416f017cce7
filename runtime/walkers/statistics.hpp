// From independent populations to values, their noise, and their two biases.
#pragma once

#include "runtime/walkers/journey.hpp"
#include "runtime/walkers/reduction.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace reggeon::walkers {

/// One population of a model, and its partners of another size, which show the population's bias.
struct Sample {
  std::size_t size = 0;
  /// By rapidity.
  std::vector<Yield> yields;
  /// The partners' mean; the population's own value if it cancelled nothing.
  std::vector<double> partners;
};

struct Partners {
  std::size_t size = 0;
  std::size_t count = 0;
};

/// A population is about so many times as large as its partners, unless it is very small.
inline constexpr std::size_t partner_ratio = 16;

Partners partners_of(std::size_t size);

/// One sample of each model.
struct Replica {
  /// About the mean of their sizes.
  std::size_t size = 0;
  /// How often the sliding cutoff had been lowered.
  std::size_t lowerings = 0;
  std::vector<Sample> samples;
};

struct Finding {
  Reduced reduced;
  double noise = 0;
  std::optional<Measurement> slope;
  /// The estimates of the two biases, with their own noise.
  Measurement population_bias;
  Measurement cutoff_bias;
  /// Those, and whatever else does not fall with more populations.
  double systematic = 0;

  [[nodiscard]] double error() const { return std::hypot(noise, systematic); }
};

/// The newest replicas that are enough for an error: those with the lowest cutoff, and at least
/// `least_share` of the largest size.
std::span<const Replica> usable(std::span<const Replica> replicas, double least_share);

/// What is known of a value's error before the run.
struct Floor {
  /// Relative, from what the method leaves out whatever the effort.
  double error = 0;
  /// The least relative variance for one walker.
  double rarity = 0;
};

/// By model and rapidity.
using Floors = std::vector<std::vector<Floor>>;

/// The populations' bias falls as `bias_power` of their size.
std::vector<Finding> analyse(std::span<const Replica> replicas, const Reducer& reducer,
                             const Floors& floors, double bias_power);

/// By model and then by result: the part of the variance that comes from that model.
std::vector<std::vector<double>> variances_by_model(std::span<const Replica> replicas,
                                                    const Reducer& reducer);

/// How many terms of equal size would be as noisy as those behind one model's value at a rapidity.
double effective_terms(std::span<const Replica> replicas, std::size_t model, std::size_t rapidity);

} // namespace reggeon::walkers
