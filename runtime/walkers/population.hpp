// The walkers of one population, and what is done to all of them between two stops.
#pragma once

#include "runtime/walkers/cancellation.hpp"
#include "runtime/walkers/sites.hpp"
#include "runtime/walkers/walk.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace reggeon::walkers {

/// Sums over terms, one for each walker or closing.
struct Terms {
  double sum = 0;
  double moduli = 0;
  double squares = 0;

  void add(double term) {
    sum += term;
    moduli += std::abs(term);
    squares += term * term;
  }
};

/// Throws Error, with the momenta of the first lane whose value is not finite.
[[noreturn]] void refuse_point(const char* cause, const Rows<double>& rows, std::size_t reggeons,
                               const double* values);

/// Its memory is kept from one population to the next.
class Population {
public:
  static std::size_t bytes_per_walker(const Chain& chain);

  /// Every size is a multiple of the batch size. `key` decides all random numbers of one call.
  void start(const Walk& walk, const StepSetting& setting, std::size_t size, std::uint64_t key);
  /// Combs out `size` walkers, and lets each take so many steps.
  void move(const Walk& walk, const StepSetting& setting, std::size_t size, std::size_t steps,
            std::uint64_t key);
  /// True if any signs were cancelled.
  bool cancel(const Walk& walk);

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  /// The logarithm of what a weight of 1 stands for; minus infinity if no walker is left.
  [[nodiscard]] double log_unit() const { return log_unit_; }

  /// The steps that a walker has lost by slowing, on average.
  [[nodiscard]] double lost_steps() const { return lost_steps_; }

  /// What the walkers collect from the bottom impact factor, before any cancellation.
  [[nodiscard]] Terms fold() const;

  /// Weight times guide, in the order of the keys.
  [[nodiscard]] std::span<const float> weights() const { return sorted_weights_; }
  /// The entries of a crowd's rows for the walker at this place in that order.
  [[nodiscard]] const double* record(std::size_t place) const {
    return records_[0] + walker_of(entries_[place]) * stride_;
  }

private:
  void begin(const Walk& walk, std::size_t size);
  void keep(const Walk& walk, const StepSetting& setting, const Grid& grid, Crowd& crowd,
            std::size_t first);
  void meet_bottom(const Walk& walk, Crowd& crowd, float* features);
  void finish(const Grid& grid);

  /// A walker's record has what a crowd has in its rows, side by side: a comb then reads it from
  /// one place in memory.
  std::size_t stride_ = 0;
  Rows<double> records_{0};
  Rows<double> next_records_{0};
  std::vector<double> weights_;
  std::vector<float> features_;
  std::vector<Entry> entries_;
  std::vector<Entry> next_entries_;
  std::vector<float> sorted_weights_;
  std::vector<std::uint32_t> parents_;
  /// For `fold`, by lane: the terms, their moduli and their squares.
  std::array<std::array<double, batch_size>, 3> sums_{};
  std::size_t cell_bits_ = 0;
  double log_unit_ = 0;
  double lost_steps_ = 0;
  /// The mean modulus of `weights_`, which the sorted weights are divided by.
  double mean_weight_ = 1;
};

} // namespace reggeon::walkers
