#include "generator/ladder/diagram.hpp"

#include "generator/language/algebra.hpp"

#include <algorithm>

namespace reggeon {
namespace {

using GiNaC::ex;
using GiNaC::exvector;

exvector after_rung(exvector reggeons, const Link& link, const ex& k) {
  reggeons[link.a] += k;
  reggeons[link.b] -= k;
  return reggeons;
}

void fix_junction(Diagram& diagram, const Junction& junction) {
  const Chain& chain = diagram.chain;
  for (const std::size_t rung : junction.rungs) {
    diagram.rung_momenta[rung] = 0;
  }
  exvector reached = diagram.levels.front();
  for (std::size_t rung = 0; rung < diagram.word.size(); ++rung) {
    reached = after_rung(reached, chain.link(diagram.word[rung]), diagram.rung_momenta[rung]);
  }
  exvector shortfall;
  for (std::size_t reggeon = 0; reggeon < chain.reggeons; ++reggeon) {
    shortfall.push_back(numbered_vector('p', chain.reggeons + reggeon) - reached[reggeon]);
  }
  const JunctionSolution solution = solve_junction(chain, junction.tree, shortfall);
  for (const std::size_t rung : junction.rungs) {
    diagram.rung_momenta[rung] = solution.momenta[diagram.word[rung]];
  }
  diagram.jacobian = solution.jacobian;
}

} // namespace

JunctionSolution solve_junction(const Chain& chain, std::size_t tree, const exvector& shortfall) {
  const std::size_t first = chain.closed() ? tree + 1 : 0;
  const std::size_t middle = (first + chain.reggeons / 2) % chain.reggeons;
  std::vector<std::size_t> links;
  for (std::size_t link = 0; link < chain.link_count(); ++link) {
    if (chain.in_tree(tree, link)) {
      links.push_back(link);
    }
  }

  const auto size = static_cast<unsigned>(links.size());
  GiNaC::matrix change(size, size);
  GiNaC::matrix wanted(size, 1);
  for (unsigned row = 0; row < size; ++row) {
    const std::size_t reggeon = row < middle ? row : row + 1;
    wanted(row, 0) = shortfall[reggeon];
    for (unsigned column = 0; column < size; ++column) {
      change(row, column) =
          after_rung(exvector(chain.reggeons), chain.link(links[column]), 1)[reggeon];
    }
  }
  const GiNaC::matrix solved = change.inverse().mul(wanted);
  // Each delta function is two-dimensional, hence the square.
  JunctionSolution solution{exvector(chain.link_count()), GiNaC::pow(change.determinant(), -2)};
  for (unsigned column = 0; column < size; ++column) {
    solution.momenta[links[column]] = solved(column, 0);
  }
  return solution;
}

std::optional<Diagram> build_diagram(const Chain& chain, const Word& word, Bottom bottom) {
  Diagram diagram{chain, word, std::nullopt, {}, {exvector{}}};
  for (std::size_t reggeon = 0; reggeon < chain.reggeons; ++reggeon) {
    diagram.levels.front().push_back(numbered_vector('p', reggeon));
  }
  for (std::size_t rung = 0; rung < word.size(); ++rung) {
    diagram.rung_momenta.push_back(numbered_vector('k', rung));
  }
  if (bottom == Bottom::fixed) {
    const auto junction = first_junction(chain, word);
    if (!junction) {
      return std::nullopt;
    }
    fix_junction(diagram, *junction);
    diagram.junction = junction;
  }
  for (std::size_t rung = 0; rung < word.size(); ++rung) {
    diagram.levels.push_back(
        after_rung(diagram.levels.back(), chain.link(word[rung]), diagram.rung_momenta[rung]));
  }
  return diagram;
}

} // namespace reggeon
