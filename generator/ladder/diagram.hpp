// The momenta of one ladder diagram, with its delta functions solved: equation (6) of
// docs/theory.md.
#pragma once

#include "model/chain.hpp"

#include <ginac/ginac.h>

#include <cstddef>
#include <optional>
#include <vector>

namespace reggeon {

/// The top momenta are the vectors p1 ... pN, the bottom ones p(N+1) ... p(2N), as in
/// arXiv:1606.07349. The free rungs are k1 ... kn, numbered by their place in the word.
struct Diagram {
  Chain chain;
  Word word;
  /// Empty if the bottom end is free.
  std::optional<Junction> junction;
  GiNaC::exvector rung_momenta;
  /// The reggeons' momenta above each rung, and last below them all.
  std::vector<GiNaC::exvector> levels;
  /// From integrating the delta functions over the junction's momenta.
  GiNaC::ex jacobian = 1;
};

/// Empty if the bottom end is fixed and the word has no junction.
std::optional<Diagram> build_diagram(const Chain& chain, const Word& word, Bottom bottom);

struct JunctionSolution {
  /// By link; zero for the link outside the tree.
  GiNaC::exvector momenta;
  GiNaC::ex jacobian;
};

/// The momenta on the tree's links that change each reggeon's momentum by its `shortfall`. The
/// shortfalls sum to zero, so one delta function is the overall one: that of the tree's middle.
JunctionSolution solve_junction(const Chain& chain, std::size_t tree,
                                const GiNaC::exvector& shortfall);

} // namespace reggeon
