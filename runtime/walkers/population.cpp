#include "runtime/walkers/population.hpp"

#include "runtime/walkers/comb.hpp"
#include "runtime/walkers/test_momenta.hpp"

#include <algorithm>
#include <cmath>

namespace reggeon::walkers {

std::size_t Population::bytes_per_walker(const Chain& chain) {
  return 2 * (2 * chain.reggeons + 2) * sizeof(double) + 2 * chain.reggeons * sizeof(float) +
         sizeof(double) + 2 * sizeof(Entry) + 4 * sizeof(float);
}

void Population::begin(const Walk& walk, const Grid& grid, std::size_t size) {
  stride_ = 2 * walk.model.chain.reggeons + 2;
  if (const std::size_t rows = size / batch_size * stride_; next_records_.size() < rows) {
    next_records_ = Rows<double>(0);
    next_records_ = Rows<double>(rows);
  }
  weights_.resize(size);
  coordinates_.resize(size * grid.dimensions);
  next_entries_.resize(size);
}

void Population::keep(const Walk& walk, const StepSetting& setting, const Grid& grid, Crowd& crowd,
                      std::size_t first) {
  settle(setting, walk.symmetry, crowd);
  std::array<std::uint32_t, batch_size> keys{};
  locate(setting, grid, crowd, coordinates_.data() + first * grid.dimensions, keys.data());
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
  begin(walk, grid, size);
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
  begin(walk, grid, size);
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
  fit_signs(walk.fit, leaves, entries_, coordinates_.data(), sorted_weights_, walk.vector_width);
  return !leaves.empty();
}

void Population::read(std::size_t first, Crowd& crowd) const {
  const double* const records = records_[0] + first * stride_;
  for (std::size_t row = 0; row < stride_; row += 2) {
    double* const pair = crowd.rows[row];
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      pair[lane] = records[lane * stride_ + row];
      pair[batch_size + lane] = records[lane * stride_ + row + 1];
    }
  }
  const double inverse = 1 / mean_weight_;
  std::ranges::for_each_n(crowd.weights(), batch_size, [&](double& w) { w *= inverse; });
}

} // namespace reggeon::walkers
