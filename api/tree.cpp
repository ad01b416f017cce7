// The public calls that count and list diagrams.
#include "model/tree.hpp"
#include "support/limits.hpp"

#include <reggeon/diagrams.hpp>

#include <fmt/format.h>

namespace reggeon {
namespace {

TreeWord tree_word(const Chain& chain, const Word& word) {
  TreeWord entry;
  entry.word = spell(chain, word);
  if (const auto junction = first_junction(chain, word)) {
    entry.junction = junction_name(chain, word, *junction);
    for (const std::size_t rung : junction->rungs) {
      entry.junction_rungs.push_back(rung + 1);
    }
  }
  const std::vector<Vertex> vertices = adjacency_list(chain, word);
  for (const Vertex& vertex : vertices) {
    for (const std::size_t neighbour : vertex.neighbours) {
      entry.adjacency[vertex.name].push_back(vertices[neighbour].name);
    }
  }
  return entry;
}

} // namespace

TreeWord tree(const Problem& problem) {
  const Chain chain = chain_of_word(problem);
  return tree_word(chain, parse_word(chain, problem.word));
}

TreeOrder tree(const Problem& problem, std::size_t rungs,
               const std::function<bool(const TreeWord&)>& visit) {
  if (rungs > limits::rungs) {
    throw InputError(fmt::format("{} rungs are beyond the limit of {}.", rungs, limits::rungs));
  }
  const Chain chain = chain_of_word(problem);
  Word word(rungs);
  for (bool more = static_cast<bool>(visit); more;) {
    more = visit(tree_word(chain, word)) && next_word(chain, word);
  }
  const DiagramCount count = count_diagrams(chain, rungs);
  return {chain.reggeons, chain.topology, rungs, count.diagrams, count.vanishing};
}

} // namespace reggeon
