// Carries out the planned points of a tally, on all threads and processes.
#pragma once

#include "runtime/orders/density.hpp"
#include "runtime/orders/integral.hpp"
#include "runtime/orders/layout.hpp"
#include "runtime/orders/tally.hpp"

#include <cstdint>
#include <deque>

namespace reggeon {

/// A point of a GuidedLadder takes about so many times `point_cost`.
inline constexpr double guided_cost = 32;

/// Whether a replica can have stopped after so many points.
bool is_chunk_border(std::size_t rungs, std::uint64_t points, bool guided);

/// A replica's points are summed in chunks whose borders depend only on the order, and the chunks
/// are added one after the other. So the digits do not depend on who ran a chunk, or when.
class Worker {
public:
  explicit Worker(const Integral& integral) : integral_(integral) {}

  /// Does about so much of the planned work (see `point_cost`), and at least one chunk of each
  /// replica of one order. Gives the work done.
  double advance(Tally& tally, double work);

  /// Fits the densities of all orders up to this position in the tally.
  void prepare(std::size_t order);
  /// For an order that is prepared: the points of one replica, from `first` on.
  [[nodiscard]] Sampler sampler(std::size_t order, std::size_t replica, std::uint64_t first) const;

private:
  struct Setup {
    Layout layout;
    Density density;
  };
  struct Chunk {
    std::size_t order;
    std::uint64_t first;
    std::uint64_t count;
  };

  /// By chunk, replica and rapidity.
  std::vector<Sums> run(const std::vector<Chunk>& chunks);

  const Integral& integral_;
  std::deque<Setup> setups_;
};

} // namespace reggeon
