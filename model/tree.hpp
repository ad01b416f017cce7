// The tree of diagrams: how many an order has, and each one as a graph.
#pragma once

#include "model/chain.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

/// In decimal digits, since 200 rungs give up to 181 of them.
struct DiagramCount {
  std::string diagrams;
  /// Those without a junction.
  std::string vanishing;
};

DiagramCount count_diagrams(const Chain& chain, std::size_t rungs);

/// Throws InputError if the order has more than `limit` diagrams. `action` is "list" or the like.
void require_at_most(std::size_t limit, const Chain& chain, std::size_t rungs,
                     std::string_view action);

/// The chain of a problem that has no momenta. Unless `reggeons` is given, it has as many as the
/// highest digit in the problem's word, or else three. Throws InputError.
Chain chain_of_word(const Problem& problem);

/// "the closed chain of 3 reggeons"
std::string describe(const Chain& chain);

/// The junction's rungs, spelt as a word: `LM`.
std::string junction_name(const Chain& chain, const Word& word, const Junction& junction);

struct Vertex {
  /// `top2` and `bottom2` are the ends of reggeon 2; `3a` and `3b` are those of rung 3.
  std::string name;
  /// Places in the list: up the reggeon, across the rung, down the reggeon, as far as these exist.
  std::vector<std::size_t> neighbours;
};

/// The top ends, the ends of each rung in turn, and the bottom ends.
std::vector<Vertex> adjacency_list(const Chain& chain, const Word& word);

} // namespace reggeon
