#include "model/tree.hpp"
#include "model/names.hpp"

#include "support/limits.hpp"
#include "support/text.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace reggeon {
namespace {

using Count = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                            boost::multiprecision::et_off>;

/// Entry j counts the words that use exactly j different links.
std::vector<Count> words_by_links_used(const Chain& chain, std::size_t rungs) {
  std::vector<Count> words(chain.link_count() + 1);
  words[0] = 1;
  for (std::size_t rung = 0; rung < rungs; ++rung) {
    for (std::size_t used = chain.link_count(); used > 0; --used) {
      words[used] = words[used] * used + words[used - 1] * (chain.link_count() - used + 1);
    }
    words[0] = 0;
  }
  return words;
}

Count words_with_fewer_links(std::size_t links, const Chain& chain, std::size_t rungs) {
  const std::vector<Count> words = words_by_links_used(chain, rungs);
  Count total = 0;
  for (std::size_t used = 0; used < links; ++used) {
    total += words[used];
  }
  return total;
}

Count all_words(const Chain& chain, std::size_t rungs) {
  return words_with_fewer_links(chain.link_count() + 1, chain, rungs);
}

} // namespace

DiagramCount count_diagrams(const Chain& chain, std::size_t rungs) {
  return {all_words(chain, rungs).str(),
          words_with_fewer_links(chain.junction_size(), chain, rungs).str()};
}

void require_at_most(std::size_t limit, const Chain& chain, std::size_t rungs,
                     std::string_view action) {
  std::size_t most = rungs;
  while (all_words(chain, most) > limit) {
    --most;
  }
  if (most < rungs) {
    throw InputError(fmt::format("{} rungs give {}^{} diagrams, too many to {}: the limit is {}, "
                                 "which allows {} rungs on {}.",
                                 rungs, chain.link_count(), rungs, action, limit, most,
                                 describe(chain)));
  }
}

Chain chain_of_word(const Problem& problem) {
  std::size_t highest = 0;
  for (const char c : problem.word) {
    highest = is_digit(c) ? std::max(highest, static_cast<std::size_t>(c - '0')) : highest;
  }
  const std::size_t implied = highest < 2 ? 3 : highest;
  const std::size_t reggeons = problem.reggeons == 0 ? implied : problem.reggeons;
  if (reggeons < 2 || reggeons > limits::reggeons) {
    throw InputError(
        fmt::format("a chain has 2 to {} reggeons, not {}.", limits::reggeons, reggeons));
  }
  return {reggeons, problem.chain};
}

std::string describe(const Chain& chain) {
  return fmt::format("the {} chain of {} reggeons", name_of(chain.topology), chain.reggeons);
}

std::string junction_name(const Chain& chain, const Word& word, const Junction& junction) {
  Word links;
  links.reserve(junction.rungs.size());
  for (const std::size_t rung : junction.rungs) {
    links.push_back(word[rung]);
  }
  return spell(chain, links);
}

std::vector<Vertex> adjacency_list(const Chain& chain, const Word& word) {
  std::vector<Vertex> vertices;
  std::vector<std::size_t> lowest;
  for (std::size_t reggeon = 0; reggeon < chain.reggeons; ++reggeon) {
    lowest.push_back(reggeon);
    vertices.push_back({fmt::format("top{}", reggeon + 1), {}});
  }
  const auto append = [&](std::size_t reggeon, std::string label) {
    vertices[lowest[reggeon]].neighbours.push_back(vertices.size());
    vertices.push_back({std::move(label), {lowest[reggeon]}});
    return lowest[reggeon] = vertices.size() - 1;
  };
  for (std::size_t rung = 0; rung < word.size(); ++rung) {
    const std::size_t a = append(chain.link(word[rung]).a, fmt::format("{}a", rung + 1));
    const std::size_t b = append(chain.link(word[rung]).b, fmt::format("{}b", rung + 1));
    vertices[a].neighbours.push_back(b);
    vertices[b].neighbours.push_back(a);
  }
  for (std::size_t reggeon = 0; reggeon < chain.reggeons; ++reggeon) {
    append(reggeon, fmt::format("bottom{}", reggeon + 1));
  }
  return vertices;
}

} // namespace reggeon
