// The distribution of a whole ladder with a free bottom end, drawn from the top down.
//
// Each rung depends on the momenta above it, so one sampler follows reggeons of any size. It is of
// one of three kinds: log-uniform in k² up to a momentum of its link, with a tail 1/|k| above;
// leaving one of its reggeons soft; or aimed at where the bottom impact factor lives. A reggeon
// radiates faster the harder it is, so the gaps in rapidity shrink with its logarithm.
#pragma once

#include "runtime/orders/batch.hpp"
#include "runtime/orders/guide.hpp"
#include "runtime/orders/integral.hpp"

#include <array>
#include <cstddef>

namespace reggeon {

class GuidedLadder {
public:
  GuidedLadder(const Integral& integral, std::size_t rungs, Guide guide);

  static std::size_t dimensions(const Model& model, std::size_t rungs);

  /// Writes the top momenta and the rungs to `in`. For n rungs, `jacobian` is the top propagators
  /// over the density in Π dℓ dφ/2π and in the links, times unit^-n; rapidities that are uniform
  /// and ordered have the density 1. It is 0 for a point that is cut.
  void draw(const Cube& cube, Rows<double>& in, Rows<double>& jacobian) const;

  /// Adds `weight` to the credits, split by the chance that each part has drawn this point.
  void credit(const Rows<double>& in, std::size_t lane, double weight, Guide& credits) const;

  /// It keeps the Jacobian of 200 rungs in range.
  [[nodiscard]] double unit() const { return unit_; }

private:
  using Vector = std::complex<double>;

  /// Between two rungs.
  struct Level {
    EndMomenta momenta{};
    /// The rungs that a reggeon radiates reach up to this k², which is so far above λ² in ℓ.
    std::array<double, limits::reggeons> reach{};
    std::array<double, limits::reggeons> range{};
  };

  struct Rung {
    std::size_t link = 0;
    Vector k;
  };

  void set(Level& level, std::size_t reggeon, Vector p) const;
  [[nodiscard]] Level level_of(const EndMomenta& momenta) const;
  void pass(Level& level, const Rung& rung) const;
  /// The links that a rung can be on: `count` of them from `first`.
  struct Links {
    std::size_t first;
    std::size_t count;
  };
  [[nodiscard]] Links links_of(std::size_t rung) const;
  [[nodiscard]] double rate(const Level& level, std::size_t link) const;
  [[nodiscard]] double total_rate(const Level& level, Links links) const;

  [[nodiscard]] Rung draw_rung(const Level& level, Links links, double choice, double for_modulus,
                               double for_angle) const;
  [[nodiscard]] double aimed_density(const Level& level, Links links, const Rung& rung,
                                     const Aim& aim) const;
  [[nodiscard]] double density(const Level& level, Links links, const Rung& rung) const;
  [[nodiscard]] double draw_top(const Cube& cube, std::size_t lane, EndMomenta& top) const;
  [[nodiscard]] double draw_point(const Cube& cube, std::size_t lane, Rows<double>& in) const;

  const Model& model_;
  std::size_t rungs_;
  Guide guide_;
  double lambda2_;
  double least_reach_;
  double aim_chance_;
  double unit_;
};

} // namespace reggeon
