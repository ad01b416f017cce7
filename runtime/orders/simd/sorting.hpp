// From rungs as they are drawn to the ladder's input.
#pragma once

#include "runtime/orders/batch.hpp"
#include "runtime/orders/layout.hpp"

namespace reggeon::simd {

/// Orders the rungs by rapidity and writes them to `in`. For a single word the free rungs come out
/// in a random order, at the top.
void sort_rungs(const Integral& integral, const Layout& layout, const Cube& cube, DrawnRungs& rungs,
                Rows<double>& in);

} // namespace reggeon::simd
