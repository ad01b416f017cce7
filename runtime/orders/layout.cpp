#include "runtime/orders/layout.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace reggeon {

SortingNetwork sorting_network(std::size_t length) {
  SortingNetwork network;
  const std::size_t half = std::bit_ceil(length) / 2;
  for (std::size_t p = half; p > 0; p /= 2) {
    for (std::size_t q = half, r = 0, distance = p; distance > 0; distance = q - p, q /= 2, r = p) {
      for (std::size_t i = 0; i + distance < length; ++i) {
        if ((i & p) == r) {
          network.push_back(
              {static_cast<std::uint16_t>(i), static_cast<std::uint16_t>(i + distance)});
        }
      }
    }
  }
  return network;
}

Layout::Layout(const Integral& integral, std::size_t rung_count)
    : rungs(rung_count), free_rungs(rungs - integral.model.junction_size()),
      soft_channel(free_rungs > 0 &&
                   (!integral.model.fixed_bottom() || !integral.tuning.soft_reggeons.empty())),
      free(free_rungs), all_network(sorting_network(rungs)),
      free_network(sorting_network(free_rungs)) {
  if (!soft_channel && integral.model.word.empty() && integral.model.chain.reggeons > 2) {
    leaning_rungs = std::min<std::size_t>(free_rungs, 5);
  }
  const auto take = [&](std::size_t count = 1) {
    return std::exchange(dimensions, dimensions + count);
  };
  const auto may_aim = [&](std::size_t rank) {
    return !integral.model.fixed_bottom() && (rank > 0 || rungs == 1);
  };
  const auto take_rung = [&](std::size_t rank) {
    if (rank < free_rungs) {
      free[rank] = {take(), take(), take(), take(rank < leaning_rungs ? 1 : 0),
                    may_aim(rank) ? std::optional(take()) : std::nullopt};
    }
  };
  if (!integral.model.fixed_top()) {
    top = take(2 * integral.model.chain.reggeons - 1);
  }
  take_rung(0);
  tree = take(integral.model.fixed_bottom() ? 1 : 0);
  soft = take(soft_channel && integral.model.fixed_bottom() ? 3 : 0);
  take_rung(1);
  const bool single_word = !integral.model.word.empty();
  for (std::size_t i = 0; i < (single_word ? rungs : integral.model.junction_size()); ++i) {
    fractions.push_back(take());
  }
  for (std::size_t i = 0; single_word && i < integral.model.junction_size(); ++i) {
    junction_choice.push_back(take());
  }
  if (const auto junction = first_junction(integral.model.chain, integral.model.word)) {
    first_junction_rungs = junction->rungs;
  }
  for (std::size_t rank = 2; rank < free_rungs; ++rank) {
    take_rung(rank);
  }
}

} // namespace reggeon
