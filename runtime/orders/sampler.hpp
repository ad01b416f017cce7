// From points of the unit cube to the weights and sums of one order.
#pragma once

#include "runtime/orders/batch.hpp"
#include "runtime/orders/free_rungs.hpp"
#include "runtime/orders/guided_ladder.hpp"
#include "runtime/orders/soft_channels.hpp"
#include "runtime/orders/top_momenta.hpp"
#include "runtime/orders/word_junctions.hpp"
#include "runtime/sampling/points.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <variant>

namespace reggeon {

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

/// Runs the distributions of one order in turn, and hands each only the rows that are its to write.
class Sampler {
public:
  /// The first two arguments outlive it.
  Sampler(const Integral& integral, const Layout& layout, const Density& density, std::uint64_t key,
          std::uint64_t first_point);

  /// Valid until the next call. Throws Error, with the word and the point, if a weight is not
  /// finite.
  Batch next();

  /// Runs `count` points, a multiple of the batch size, and gives the sums for each rapidity.
  void sum_points(std::size_t count, std::span<Sums> sums);

  /// What turns the mean of weight × exp(Y Ω) into the order's value.
  [[nodiscard]] double prefactor(double rapidity) const;

private:
  /// What finishes the momenta of the sorted rungs, if anything has to.
  using Completion = std::variant<std::monostate, SoftFreeEnd, SoftFixedEnd, WordJunctions>;

  void draw();
  [[nodiscard]] double log_constant() const;
  [[noreturn]] void report_bad_point() const;

  const Integral& integral_;
  const Layout& layout_;
  std::optional<GuidedLadder> guided_;
  std::size_t dimensions_;
  Points points_;
  RungMomenta momenta_;
  RungPlaces places_;
  TopMomenta top_;
  Completion completion_;

  Cube cube_;
  DrawnRungs rungs_;
  Rows<double> in_;
  Rows<double> out_{abi::out::rows};
  Rows<double> impacts_{2};
  Rows<double> jacobian_{1};
  Rows<double> weight_{1};
  Origins origins_;
};

} // namespace reggeon
