// One population's way from the top down through every rapidity.
#pragma once

#include "runtime/walkers/collection.hpp"
#include "runtime/walkers/population.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace reggeon::walkers {

/// What one population gives at one rapidity.
struct Yield {
  double value = 0;
  /// d value / dY
  double derivative = 0;
  /// The part of the value that is owed to the sliding cutoff.
  double cutoff_shift = 0;
  /// The sum of the moduli of the terms that make up the value, and the root of that of their
  /// squares.
  double moduli = 0;
  double length = 0;
};

/// The value at Y is the sum over n of Poisson(n; R Y) times what the walkers collect after n
/// steps. They stop only at every few n: from a random first one, that is unbiased, and where the
/// Poisson distribution is wide it adds no noise to speak of.
class Journey {
public:
  /// `walk` and `population` outlive it. `key` decides all its random numbers. A partner leaves out
  /// the rapidities that have no walkers, and so no bias.
  Journey(const Walk& walk, const StepRule& rule, Population& population, std::size_t size,
          std::uint64_t key, bool is_partner);

  /// Goes to the next stop, and gives the work that took, in the units of Method::advance.
  double advance();
  [[nodiscard]] bool arrived() const { return direct_.empty() && !walking_; }

  /// By rapidity.
  [[nodiscard]] const std::vector<Yield>& yields() const { return yields_; }
  /// Without a cancellation, the size of the population has brought no bias.
  [[nodiscard]] bool has_cancelled() const { return has_cancelled_; }

private:
  /// A rapidity that the walkers serve.
  struct Goal {
    std::size_t index = 0;
    double rapidity = 0;
    /// It counts the stops at every so many steps.
    std::size_t stride = 1;
  };

  double close_directly();
  double move();
  double collect(const StepSetting& setting);
  [[nodiscard]] bool counts(const Goal& goal, std::size_t step) const;
  /// A bound on the share of the goal's value that comes after this step.
  [[nodiscard]] double share_left(const Goal& goal, std::size_t step) const;

  const Walk& walk_;
  StepRule rule_;
  Population& population_;
  std::size_t size_;
  std::uint64_t key_;
  /// R
  double rate_;
  std::vector<Goal> goals_;
  /// Of the rapidities that a closing serves alone, those that are left.
  std::vector<std::size_t> direct_;
  bool walking_ = false;
  bool started_ = false;
  bool has_cancelled_ = false;
  std::size_t offset_ = 0;
  std::size_t step_ = 0;
  /// The logarithm of the population's total weight at the last stop, and its recent gain per step.
  double log_total_ = 0;
  double growth_ = 0;
  std::vector<Yield> yields_;
};

} // namespace reggeon::walkers
