// Measures how the compiled integrand scales along a path on which momenta become hard or soft.
#pragma once

#include "model/model.hpp"
#include "runtime/sampling/rows.hpp"

#include <complex>
#include <cstddef>
#include <functional>
#include <vector>

namespace reggeon {

class Probe {
public:
  using Vector = std::complex<double>;

  struct Rung {
    std::size_t link;
    Vector k;
  };

  struct Point {
    std::vector<Vector> top;
    std::vector<Rung> rungs;
    /// How many independent momenta are proportional to r.
    std::size_t scaled = 1;
  };

  /// The point at which the momentum that is scaled has the value r.
  using Path = std::function<Point(Vector)>;

  /// Exponents are those far beyond `scale`, in GeV.
  Probe(const Model& model, bool with_impacts, double scale);

  /// Unrelated momenta that add up to the transfer, so that nothing vanishes by accident.
  [[nodiscard]] const std::vector<Vector>& top() const { return top_; }
  [[nodiscard]] Vector transfer() const { return {model_.transfer.x, model_.transfer.y}; }
  /// Of the size of the external momenta; `direction` is the same with a size near 1.
  [[nodiscard]] Vector generic(std::size_t index) const { return scale_ * direction(index); }
  [[nodiscard]] static Vector direction(std::size_t index);

  /// The rung on this link that leaves one of its reggeons with the momentum r.
  [[nodiscard]] Rung leaving(std::size_t link, std::size_t reggeon, Vector r) const;
  /// The reggeon has the momentum r from a rung on one link to a rung on another.
  [[nodiscard]] Path between(std::size_t first, std::size_t reggeon, std::size_t second) const;

  /// The integrand's modulus per ln r² falls as (r²)^-decay. Infinite where it is zero, and minus
  /// infinity where it overflows.
  [[nodiscard]] double hard_decay(const Path& path) const;
  /// The largest |r| at which that modulus is within a tenth of its peak, from the external scale
  /// up.
  [[nodiscard]] double hard_scale(const Path& path) const;
  /// As r → 0, the integrand per ln r², averaged over the angle of r, goes as (r²)^exponent.
  [[nodiscard]] double soft_exponent(const Path& path) const;
  /// dΩ / d ln r² below the first rung.
  [[nodiscard]] double soft_omega_slope(const Path& path) const;

private:
  /// Over the angle of r, of the integrand per ln r².
  struct Average {
    double value = 0;
    double absolute = 0;
    double omega = 0;
  };
  /// |r| is `size` times the external scale.
  [[nodiscard]] Average average(const Path& path, double size) const;

  /// Ones if the path leaves that end's momenta as they are.
  [[nodiscard]] Rows<double> impact_along(const ImpactFactor& impact, const Rows<double>& rows,
                                          std::size_t first_row) const;

  const Model& model_;
  bool with_impacts_;
  double scale_;
  std::vector<double> constants_;
  std::vector<Vector> top_;
};

} // namespace reggeon
