// The distribution of an amplitude's top momenta.
#pragma once

#include "runtime/orders/batch.hpp"
#include "runtime/orders/density.hpp"
#include "runtime/orders/layout.hpp"

#include <cstddef>

namespace reggeon {

/// All but one have a logistic ln p². That one, at random, balances them, so that each is sampled
/// well when it is soft.
struct TopMomenta {
  /// Writes them to `in`. Multiplies `jacobian` by their propagators over their density, or by 0
  /// below the reggeon cutoff.
  void draw(const Cube& cube, Rows<double>& in, Rows<double>& jacobian) const;

  const Model& model;
  std::size_t first_coordinate;
  double centre;
  double width;
  std::size_t vector_width;
};

} // namespace reggeon
