#include "runtime/walkers/population.hpp"

#include "runtime/walkers/comb.hpp"
#include "runtime/walkers/strings.hpp"
#include "runtime/walkers/test_momenta.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reggeon::walkers {

void refuse_point(const char* cause, const Rows<double>& rows, std::size_t reggeons,
                  const double* values) {
  std::size_t lane = 0;
  while (lane + 1 < batch_size && std::isfinite(values[lane])) {
    ++lane;
  }
  std::string momenta;
  for (std::size_t j = 0; j < reggeons; ++j) {
    momenta += fmt::format(" ({}, {})", rows[2 * j][lane], rows[2 * j + 1][lane]);
  }
  throw Error(fmt::format("a walker's weight is not finite, because {} is not. Its momenta, in "
                          "GeV:\n {}",
                          cause, momenta));
}

std::size_t Population::bytes_per_walker(const Chain& chain) {
  const std::size_t features = 3 * chain.reggeons + string_features(chain.reggeons);
  return 2 * (2 * chain.reggeons + 2) * sizeof(double) + features * sizeof(float) + sizeof(double) +
         2 * sizeof(Entry) + 4 * sizeof(float);
}

void Population::begin(const Walk& walk, std::size_t size) {
  stride_ = 2 * walk.model.chain.reggeons + 2;
  if (const std::size_t rows = size / batch_size * stride_; next_records_.size() < rows) {
    next_records_ = Rows<double>(0);
    next_records_ = Rows<double>(rows);
  }
  sums_ = {};
  weights_.resize(size);
  features_.resize(size * walk.fit.features.size());
  next_entries_.resize(size);
}

void Population::meet_bottom(const Walk& walk, Crowd& crowd, float* features) {
  alignas(64) std::array<double, batch_size> values;
  walk.model.bottom_impact()(walk.model.constants.data(), crowd.rows[0], values.data());
  const double* const weights = crowd.weights();
  const double* const guides = crowd.guides();
  std::size_t faults = 0;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    const double value = values[lane] / guides[lane];
    values[lane] = weights[lane] == 0 ? 0 : value;
    const double term = weights[lane] * values[lane];
    sums_[0][lane] += term;
    sums_[1][lane] += std::abs(term);
    sums_[2][lane] += term * term;
    faults += std::abs(values[lane]) < HUGE_VAL ? 0U : 1U;
  }
  if (faults != 0) {
    refuse_point("the bottom impact factor", crowd.rows, walk.model.chain.reggeons, values.data());
  }
  const std::size_t count = walk.fit.features.size();
  for (std::size_t lane = 0; count > 0 && lane < batch_size; ++lane) {
    features[(lane + 1) * count - 1] = static_cast<float>(std::clamp(values[lane], -1e30, 1e30));
  }
}

void Population::keep(const Walk& walk, const StepSetting& setting, const Grid& grid, Crowd& crowd,
                      std::size_t first) {
  settle(setting, walk.symmetry, crowd);
  std::array<std::uint32_t, batch_size> keys{};
  const std::size_t count = walk.fit.features.size();
  float* const features = features_.data() + first * count;
  locate(setting, grid, crowd, features, count, keys.data());
  const std::vector<Feature>& kinds = walk.fit.features;
  if (const auto strings = std::ranges::find(kinds, Feature::string); strings != kinds.end()) {
    write_strings(crowd, setting.guide.unit, features + (strings - kinds.begin()), count,
                  walk.vector_width);
  }
  if (!walk.model.fixed_bottom()) {
    meet_bottom(walk, crowd, features);
  }
  double* const records = next_records_[0] + first * stride_;
  for (std::size_t row = 0; row < stride_; row += 2) {
    const double* const pair = crowd.rows[row];
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      records[lane * stride_ + row] = pair[lane];
      records[lane * stride_ + row + 1] = pair[batch_size + lane];
    }
  }
  std::copy_n(crowd.weights(), batch_size, &weights_[first]);
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    next_entries_[first + lane] = Entry{keys[lane]} << 32U | (first + lane);
  }
}

void Population::finish(const Grid& grid) {
  std::swap(records_, next_records_);
  entries_.swap(next_entries_);
  next_entries_.resize(size());
  cell_bits_ = grid.halved.size();
  sort_entries(entries_, next_entries_, cell_bits_ + grid.hardest_bits);
  std::array<double, 4> sums{};
  for (std::size_t i = 0; i < size(); i += sums.size()) {
    for (std::size_t j = 0; j < sums.size(); ++j) {
      sums[j] += std::abs(weights_[i + j]);
    }
  }
  mean_weight_ = (sums[0] + sums[1] + sums[2] + sums[3]) / static_cast<double>(size());
  if (!std::isfinite(mean_weight_)) {
    throw Error("a walker's weight is not finite, because the top impact factor is not.");
  }
  log_unit_ += std::log(mean_weight_);
  const double inverse = mean_weight_ > 0 ? 1 / mean_weight_ : 0;
  sorted_weights_.resize(size());
  for (std::size_t i = 0; i < size(); ++i) {
    sorted_weights_[i] = static_cast<float>(weights_[walker_of(entries_[i])] * inverse);
  }
}

void Population::start(const Walk& walk, const StepSetting& setting, std::size_t size,
                       std::uint64_t key) {
  const Grid grid(walk.model.chain, walk.symmetry, key);
  begin(walk, size);
  Points points(walk.start.dimensions(), walk.sequence, key, 0, walk.vector_width);
  Rows<std::uint32_t> cube(walk.start.dimensions() + 1);
  Crowd crowd(walk.model.chain.reggeons);
  for (std::size_t first = 0; first < size; first += batch_size) {
    points.next(cube);
    walk.start.fill(walk.model, cube, crowd);
    keep(walk, setting, grid, crowd, first);
  }
  lost_steps_ = 0;
  log_unit_ = -std::log(static_cast<double>(size));
  finish(grid);
}

void Population::move(const Walk& walk, const StepSetting& setting, std::size_t size,
                      std::size_t steps, std::uint64_t key) {
  parents_.resize(size);
  log_unit_ += std::log(comb(sorted_weights_, uniform_at({key, 0}), parents_));
  const Grid grid(walk.model.chain, walk.symmetry, stream_key({key, 1}));
  begin(walk, size);
  // Neighbours get neighbouring Sobol points, so the steps from each region are spread evenly.
  Points points(steps * step_dimensions, walk.sequence, key, 0, walk.vector_width);
  std::vector crowds(crowds_together, Crowd(walk.model.chain.reggeons));
  std::vector cubes(crowds_together, Rows<std::uint32_t>(steps * step_dimensions));
  constexpr std::size_t together = crowds_together * batch_size;
  for (std::size_t first = 0; first < size; first += together) {
    const std::size_t count = std::min(size - first, together) / batch_size;
    for (std::size_t i = 0; i < count; ++i) {
      points.next(cubes[i]);
      double* const rows = crowds[i].rows[0];
      double* const weights = crowds[i].weights();
      for (std::size_t lane = 0, at = first + i * batch_size; lane < batch_size; ++lane, ++at) {
        const double* const ahead = record(parents_[std::min(at + together, size - 1)]);
        __builtin_prefetch(ahead, 0, 2);
        __builtin_prefetch(ahead + stride_ - 1, 0, 2);
        const double* const parent = record(parents_[at]);
        for (std::size_t row = 0; row < stride_; row += 2) {
          rows[row * batch_size + lane] = parent[row];
          rows[(row + 1) * batch_size + lane] = parent[row + 1];
        }
        weights[lane] = std::copysign(1.0F, sorted_weights_[parents_[at]]);
      }
    }
    lost_steps_ += take_steps(setting, steps, std::span(crowds).first(count), cubes) /
                   static_cast<double>(size);
    for (std::size_t i = 0; i < count; ++i) {
      keep(walk, setting, grid, crowds[i], first + i * batch_size);
    }
  }
  finish(grid);
}

bool Population::cancel(const Walk& walk) {
  const std::vector<Leaf> leaves = mixed_leaves(entries_, sorted_weights_, cell_bits_, walk.fit);
  fit_signs(walk.fit, leaves, entries_, features_.data(), sorted_weights_, walk.vector_width);
  return !leaves.empty();
}

Terms Population::fold() const {
  Terms terms;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    terms.sum += sums_[0][lane] / mean_weight_;
    terms.moduli += sums_[1][lane] / mean_weight_;
    terms.squares += sums_[2][lane] / mean_weight_ / mean_weight_;
  }
  return terms;
}

} // namespace reggeon::walkers
