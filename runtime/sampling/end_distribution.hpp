// A distribution of the N momenta at one end of a ladder, which add up to the transfer.
// impact_search.hpp makes one that covers an impact factor.
#pragma once

#include "runtime/sampling/plane_density.hpp"
#include "support/limits.hpp"

#include <array>
#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace reggeon {

/// Only the first N entries count.
using EndMomenta = std::array<std::complex<double>, limits::reggeons>;

/// The momentum of one reggeon, or its difference from that of another.
struct Combination {
  static constexpr std::size_t none = limits::reggeons;
  std::size_t plus = 0;
  std::size_t minus = none;

  [[nodiscard]] std::complex<double> of(const EndMomenta& p) const {
    return minus == none ? p[plus] : p[plus] - p[minus];
  }
  [[nodiscard]] int coefficient(std::size_t reggeon) const {
    return (reggeon == plus ? 1 : 0) - (reggeon == minus ? 1 : 0);
  }
  bool operator==(const Combination&) const = default;
};

/// N - 1 vectors that fix all momenta, one for each reggeon but `balancing`. Each is its reggeon's
/// own momentum; only that of `partner`, if there is one, is its difference from `balancing`'s.
struct Chart {
  std::size_t reggeons = 2;
  std::size_t balancing = 0;
  std::size_t partner = Combination::none;

  [[nodiscard]] Combination vector(std::size_t index) const {
    const std::size_t reggeon = index < balancing ? index : index + 1;
    return {reggeon, reggeon == partner ? balancing : Combination::none};
  }
  [[nodiscard]] EndMomenta vectors(const EndMomenta& momenta) const;
  [[nodiscard]] EndMomenta momenta(const EndMomenta& vectors, std::complex<double> transfer) const;
  /// Π d²v over Π d²p.
  [[nodiscard]] double jacobian() const { return partner == Combination::none ? 1 : 4; }
  bool operator==(const Chart&) const = default;
};

/// The vectors of one chart, drawn independently.
struct Bump {
  Chart chart;
  std::vector<PlaneDensity> planes;
  double share = 1;

  [[nodiscard]] double density(const EndMomenta& momenta) const;
};

struct EndDistribution {
  std::size_t reggeons = 2;
  std::complex<double> transfer;
  /// Their shares add up to 1.
  std::vector<Bump> bumps;

  /// How many uniform numbers a draw takes.
  [[nodiscard]] std::size_t dimensions() const { return 2 * reggeons - 1; }
  /// From numbers in (0, 1): the first picks the bump, and the rest are moduli and angles in turn.
  /// The tails reach 1e±40 of the scales, so a caller drops what it cannot hold.
  [[nodiscard]] EndMomenta draw(std::span<const double> uniforms) const;
  /// In Π d²p of any N - 1 of the momenta.
  [[nodiscard]] double density(const EndMomenta& momenta) const;

  /// Adds the other's bumps, with its shares times `factor`. Equal bumps become one.
  void add(const EndDistribution& other, double factor);
  void add(const Bump& bump);
  void normalise();
};

} // namespace reggeon
