// Calls the compiled functions from plain code, a batch of points at a time.
#pragma once

#include "model/link_rows.hpp"
#include "model/model.hpp"
#include "runtime/sampling/rows.hpp"
#include "support/limits.hpp"

#include <array>
#include <complex>
#include <cstddef>
#include <numbers>

namespace reggeon::walkers {

using Vector = std::complex<double>;
/// A chain uses the first N.
using Momenta = std::array<Vector, limits::reggeons>;

inline Vector as_vector(const Momentum& p) {
  return {p.x, p.y};
}

inline void put(Rows<double>& rows, std::size_t row, std::size_t lane, Vector v) {
  rows[row][lane] = v.real();
  rows[row + 1][lane] = v.imag();
}

inline void put(Rows<double>& rows, std::size_t lane, const Momenta& p, std::size_t reggeons) {
  for (std::size_t j = 0; j < reggeons; ++j) {
    put(rows, 2 * j, lane, p.at(j));
  }
}

struct LinkPoint {
  Vector a;
  Vector b;
  Vector k;
  double cut = 0;
  double ring = 0;
  double ring_worth = 0;
};

class LinkPoints {
public:
  explicit LinkPoints(const Model& model) : model_(model) {}

  void set(std::size_t lane, const LinkPoint& point) {
    put(in_, link_row::a, lane, point.a);
    put(in_, link_row::b, lane, point.b);
    put(in_, link_row::k, lane, point.k);
    in_[link_row::cut][lane] = point.cut;
    in_[link_row::ring][lane] = point.ring;
    in_[link_row::ring_worth][lane] = point.ring_worth;
  }

  /// Sets every lane from `point(lane)`, and calls the function.
  template <class Point> LinkPoints& run(const Point& point) {
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      set(lane, point(lane));
    }
    model_.link(model_.constants.data(), in_[0], out_[0], 0);
    return *this;
  }

  /// π k² ξ: the rungs per unit of ln k² and of rapidity.
  [[nodiscard]] double rate(std::size_t lane) const {
    return std::numbers::pi * out_[link_row::rung][lane] /
           model_.constants[abi::constant::rung_scale];
  }
  [[nodiscard]] double omega(std::size_t lane = 0) const { return out_[link_row::omega][lane]; }

private:
  const Model& model_;
  Rows<double> in_{link_row::inputs};
  Rows<double> out_{link_row::outputs};
};

/// ω(p) at the cutoff λ.
inline double trajectory_at(const Model& model, Vector p, double lambda) {
  return LinkPoints(model)
      .run([&](std::size_t) { return LinkPoint{p, p, lambda, lambda, lambda}; })
      .omega();
}

} // namespace reggeon::walkers
