// Pictures of diagrams, as SVG.
#pragma once

#include "model/chain.hpp"

#include <cstddef>
#include <string>

namespace reggeon::cli {

/// The ladder, with the rungs of its junction in colour.
std::string draw_diagram(const Chain& chain, const Word& word);

/// Every word of up to `rungs` rungs, each joined to the word that it extends.
std::string draw_tree(const Chain& chain, std::size_t rungs);

} // namespace reggeon::cli
