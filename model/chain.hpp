// Reggeons, the links between them, and the words that name ladder diagrams.
#pragma once

#include <reggeon/reggeon.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

/// A rung with momentum k adds k to reggeon `a` and takes it from reggeon `b`; a < b, from 0.
struct Link {
  std::size_t a = 0;
  std::size_t b = 0;
};

/// The link of each rung, from the top down.
using Word = std::vector<std::size_t>;

struct Chain {
  std::size_t reggeons = 3;
  Topology topology = Topology::closed;

  [[nodiscard]] bool closed() const { return topology == Topology::closed; }

  /// Link j joins reggeons j and j + 1. The last link of a closed chain joins the two ends.
  [[nodiscard]] std::size_t link_count() const { return closed() ? reggeons : reggeons - 1; }
  [[nodiscard]] Link link(std::size_t index) const {
    return index + 1 < reggeons ? Link{index, index + 1} : Link{0, reggeons - 1};
  }

  /// Spanning tree t of a closed chain holds every link but t. An open chain is its only tree.
  [[nodiscard]] std::size_t tree_count() const { return closed() ? reggeons : 1; }
  [[nodiscard]] bool in_tree(std::size_t tree, std::size_t index) const {
    return !closed() || tree != index;
  }
  [[nodiscard]] std::size_t junction_size() const { return reggeons - 1; }
};

/// A Green function fixes the bottom momenta. Under an impact factor they are free.
enum class Bottom : std::uint8_t { fixed, free };

/// The rungs whose momenta the delta functions fix: one on each link of a spanning tree.
struct Junction {
  std::size_t tree = 0;
  /// Positions in the word, rising from 0.
  std::vector<std::size_t> rungs;

  [[nodiscard]] bool holds(std::size_t rung) const {
    return std::binary_search(rungs.begin(), rungs.end(), rung);
  }
};

/// In the shortest start of the word that links all reggeons, the last rung on each link. For three
/// reggeons these are the first two neighbouring rungs on different links. A word that leaves a
/// reggeon unlinked has none, and vanishes for generic momenta.
std::optional<Junction> first_junction(const Chain& chain, const Word& word);

/// Steps to the next word of the same length in alphabetical order; false after the last.
bool next_word(const Chain& chain, Word& word);

/// L, M or R for three reggeons. Otherwise the two reggeons' numbers, such as 23; the second link
/// of the pomeron is 21.
std::string link_name(const Chain& chain, std::size_t link);

/// `LLMRM` for three reggeons, otherwise names joined by hyphens: `12-34-14`.
std::string spell(const Chain& chain, const Word& word);

/// Reads either spelling, in either letter case. Throws InputError.
Word parse_word(const Chain& chain, std::string_view text);

} // namespace reggeon
