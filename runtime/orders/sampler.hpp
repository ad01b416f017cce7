// From points of the unit cube to the weights and sums of one order.
#pragma once

#include "runtime/orders/batch.hpp"
#include "runtime/sampling/points.hpp"

#include <cstddef>
#include <cstdint>
#include <span>

namespace reggeon {

class Sampler {
public:
  /// The arguments outlive it.
  Sampler(const Integral& integral, const Layout& layout, const Density& density, std::uint64_t key,
          std::uint64_t first_point);

  /// Throws Error, with the word and the point, if a weight is not finite.
  const Batch& next();

private:
  Batch batch_;
  Points points_;
};

/// Sums over points, at one rapidity, of terms whose mean is the order's contribution.
struct Sums {
  double value = 0;
  /// d/dY
  double derivative = 0;
  double absolute = 0;
  /// The largest single term, in modulus.
  double peak = 0;

  void add(const Sums& more);
};

/// Runs `count` points, a multiple of the batch size, and gives the sums for each rapidity.
void sum_points(Sampler& sampler, std::size_t count, std::span<Sums> sums);

} // namespace reggeon
