// The channels that aim rungs at making a reggeon soft. Each takes the sorted rungs in `in`, gives
// the aimed ones their momenta, and divides `jacobian` by the density of all ways to arrive at the
// point, in the units of RungMomenta.
#pragma once

#include "runtime/orders/batch.hpp"
#include "runtime/orders/density.hpp"
#include "runtime/orders/layout.hpp"

#include <cstddef>

namespace reggeon {

/// With a free bottom end: any rung but the hardest drawn may be aimed.
class SoftFreeEnd {
public:
  SoftFreeEnd(const Integral& integral, const Layout& layout, const Density& density)
      : integral_(integral), rungs_(layout.rungs), density_(integral.model, layout, density),
        scratch_(2 * layout.rungs) {}

  void mix(Rows<double>& in, Rows<double>& jacobian, Origins& origins);

private:
  const Integral& integral_;
  std::size_t rungs_;
  RungDensity density_;
  Rows<double> scratch_;
};

/// Between fixed momenta: the last free rung may be aimed, at one of the tuning's soft reggeons.
class SoftFixedEnd {
public:
  SoftFixedEnd(const Integral& integral, const Layout& layout, const Density& density)
      : integral_(integral), layout_(layout), density_(integral.model, layout, density),
        scale_(integral.model.scale()),
        scratch_(layout.rungs * (1 + 4 * integral.tuning.soft_reggeons.size())) {}

  void mix(const Cube& cube, Rows<double>& in, Rows<double>& jacobian, Origins& origins);

private:
  const Integral& integral_;
  const Layout& layout_;
  RungDensity density_;
  double scale_;
  Rows<double> scratch_;
};

} // namespace reggeon
