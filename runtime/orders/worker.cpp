#include "runtime/orders/worker.hpp"

#include "runtime/execution/parallel.hpp"
#include "runtime/execution/team.hpp"
#include "runtime/orders/pilot.hpp"

#include <algorithm>
#include <bit>

namespace reggeon {
namespace {

/// A power of two that divides `done`, of up to a few milliseconds.
std::uint64_t chunk_size(std::size_t rungs, std::uint64_t done, bool guided) {
  const double cost = point_cost(rungs) * (guided ? guided_cost : 1);
  const auto largest = std::bit_floor(static_cast<std::uint64_t>(0x1p19 / cost));
  return std::max(std::min(done, largest), first_points);
}

} // namespace

bool is_chunk_border(std::size_t rungs, std::uint64_t points, bool guided) {
  const std::uint64_t size = chunk_size(rungs, points, guided);
  return std::has_single_bit(size) && points % size == 0;
}

void Worker::prepare(std::size_t order) {
  while (setups_.size() <= order) {
    const Layout layout(integral_, integral_.model.first_order() + setups_.size());
    const Density density =
        fit_density(integral_, layout, setups_.empty() ? nullptr : &setups_.back().density);
    setups_.push_back({layout, density});
  }
}

Sampler Worker::sampler(std::size_t order, std::size_t replica, std::uint64_t first) const {
  const Setup& setup = setups_[order];
  return {integral_, setup.layout, setup.density,
          stream_key({integral_.tuning.seed, setup.layout.rungs, replica}), first};
}

std::vector<Sums> Worker::run(const std::vector<Chunk>& chunks) {
  const std::size_t width = integral_.model.rapidities.size();
  const std::size_t tasks = chunks.size() * replicas;
  // The processes take the tasks in turn, and each keeps its results together.
  const std::size_t each = (tasks + team_size() - 1) / team_size();
  const auto place = [&](std::size_t task) {
    return (task % team_size() * each + task / team_size()) * width;
  };
  std::vector<Sums> shared(each * team_size() * width);
  on_everyone([&] {
    prepare(chunks.back().order);
    for_each_index(each, [&](std::size_t turn) {
      if (const std::size_t task = turn * team_size() + team_rank(); task < tasks) {
        const Chunk& chunk = chunks[task / replicas];
        sampler(chunk.order, task % replicas, chunk.first)
            .sum_points(chunk.count, std::span(shared).subspan(place(task), width));
      }
    });
  });
  share_parts(std::as_writable_bytes(std::span(shared)));

  std::vector<Sums> results;
  results.reserve(tasks * width);
  for (std::size_t task = 0; task < tasks; ++task) {
    std::copy_n(&shared[place(task)], width, std::back_inserter(results));
  }
  return results;
}

double Worker::advance(Tally& tally, double work) {
  // Bounds the memory for the results.
  const std::size_t most_chunks =
      std::max<std::size_t>(16384 / integral_.model.rapidities.size(), 1);
  std::vector<Chunk> chunks;
  double done = 0;
  for (std::size_t i = 0; i < tally.size(); ++i) {
    const OrderTally& order = tally[i];
    for (std::uint64_t first = order.points;
         first < order.goal && (chunks.empty() || (done < work && chunks.size() < most_chunks));
         first += chunks.back().count) {
      // A checkpoint from another processor may have chosen otherwise about the guide.
      const bool guided = integral_.tuning.guide || !is_chunk_border(order.rungs, first, false);
      chunks.push_back({i, first, chunk_size(order.rungs, first, guided)});
      done += static_cast<double>(chunks.back().count * replicas) * point_cost(order.rungs);
    }
  }
  const std::vector<Sums> results = run(chunks);
  auto result = results.begin();
  for (const Chunk& chunk : chunks) {
    tally[chunk.order].points += chunk.count;
    for (Sums& sums : tally[chunk.order].sums) {
      sums.add(*result++);
    }
  }
  return done;
}

} // namespace reggeon
