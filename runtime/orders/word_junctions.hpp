// Sampling one word between fixed momenta.
//
// The word's own function solves the delta functions at the first junction, where a rung that comes
// out soft gives a weight of order p²/λ². So a point is drawn through any of the word's junctions,
// weighted by its share Π k² / D, and handed over as the momenta of all rungs.
#pragma once

#include "runtime/orders/batch.hpp"
#include "runtime/orders/layout.hpp"

namespace reggeon {

/// The number of ways to pick one rung on each link of a spanning tree.
double count_junctions(const Chain& chain, const Word& word);

struct WordJunctions {
  /// Picks a junction for each point, spreads the free rungs over the other places, and completes
  /// the momenta in `in` and the Jacobian.
  void draw(const Cube& cube, const DrawnRungs& rungs, Rows<double>& in,
            Rows<double>& jacobian) const;

  const Model& model;
  const Layout& layout;
};

} // namespace reggeon
