// The distributions of the rungs that no delta function fixes. Each multiplies the row `jacobian`
// by the inverse of its density.
#pragma once

#include "runtime/orders/batch.hpp"
#include "runtime/orders/density.hpp"
#include "runtime/orders/layout.hpp"

#include <cstddef>

namespace reggeon {

/// Their momenta, from the hardest down. For m of them, the density in Π dℓ dφ/2π is
/// 1 / (m x_unit^(m-1) jacobian). Where there is a soft channel, that one supplies the density.
struct RungMomenta {
  RungMomenta(const Integral& integral, const Layout& order, const Density& drawn_from);

  /// Sets `jacobian` rather than multiplying it, as this comes first.
  void draw(const Cube& cube, DrawnRungs& rungs, Rows<double>& jacobian) const;

  const Layout& layout;
  RungDensity density;
  float log_lambda;
  /// Whether SoftFixedEnd may take the last rung.
  bool yields_last;
  std::size_t vector_width;
};

/// Their links and rapidities, and for a sum over words the junction's tree and rapidities. The
/// Jacobian is the uniform density over the one that is drawn from.
struct RungPlaces {
  RungPlaces(const Integral& integral, const Layout& order, const Density& drawn_from);

  /// Hard rungs lean towards some links, so the momenta are drawn first.
  void draw(const Cube& cube, DrawnRungs& rungs, Rows<double>& jacobian) const;

  const Model& model;
  const Layout& layout;
  double aim_chance;
  /// 1 / |k| of the median hardest rung.
  float inverse_median;
  std::size_t vector_width;
};

} // namespace reggeon
