// Fits the density of an order in short runs. Their points are then dropped, so the fit cannot
// bias the result.
#pragma once

#include "runtime/orders/density.hpp"
#include "runtime/orders/integral.hpp"
#include "runtime/orders/layout.hpp"

namespace reggeon {

/// Starts from the density of the order before, if there is one. The same on any number of threads.
Density fit_density(const Integral& integral, const Layout& layout, const Density* previous);

} // namespace reggeon
