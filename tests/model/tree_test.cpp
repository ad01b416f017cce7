#include "model/tree.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <set>

using namespace reggeon;
using Catch::Contains;

namespace {

/// Whether the first `rungs` rungs join all the reggeons, by a search of the adjacency list.
bool connected(const Chain& chain, const Word& word, std::size_t rungs) {
  Word start = word;
  start.resize(rungs);
  const std::vector<Vertex> graph = adjacency_list(chain, start);
  std::set<std::size_t> seen = {0};
  for (std::vector<std::size_t> open = {0}; !open.empty();) {
    const Vertex& vertex = graph[open.back()];
    open.pop_back();
    std::copy_if(vertex.neighbours.begin(), vertex.neighbours.end(), std::back_inserter(open),
                 [&](std::size_t next) { return seen.insert(next).second; });
  }
  return seen.size() == graph.size();
}

} // namespace

TEST_CASE("the counts equal a walk, and a junction ends where the graph becomes connected") {
  const Chain chain{GENERATE(2U, 3U, 4U, 5U), GENERATE(Topology::closed, Topology::open)};
  for (std::size_t rungs = 0; rungs <= 5; ++rungs) {
    std::size_t diagrams = 0;
    std::size_t vanishing = 0;
    std::size_t wrong = 0;
    Word word(rungs);
    do {
      const auto junction = first_junction(chain, word);
      ++diagrams;
      vanishing += junction ? 0U : 1U;
      const bool right = junction ? connected(chain, word, junction->rungs.back() + 1) &&
                                        !connected(chain, word, junction->rungs.back())
                                  : !connected(chain, word, rungs);
      wrong += right ? 0U : 1U;
    } while (next_word(chain, word));
    CHECK(wrong == 0);
    CHECK(count_diagrams(chain, rungs).diagrams == std::to_string(diagrams));
    CHECK(count_diagrams(chain, rungs).vanishing == std::to_string(vanishing));
  }
}

TEST_CASE("tree counts beyond 64 bits") {
  CHECK_THAT(test::run("reggeon tree --rungs 14 --format json").out,
             Contains(R"("diagrams": 4782969, "vanishing": 3})"));
  // 2^200
  CHECK_THAT(test::run("reggeon tree --rungs 200 --chain open --format csv").out,
             Contains(",1606938044258990275541962092341162602522202993782792835301376,2\n"));
}

TEST_CASE("tree names the junction of a word") {
  CHECK(test::run("reggeon tree LLMRM").out == "LLMRM  junction LM at 2,3\n");
  CHECK(test::run("reggeon tree rrrrlllr").out == "RRRRLLLR  junction RL at 4,5\n");
  CHECK(test::run("reggeon tree 12-34-12-41").out == "12-34-12-14  junction 34-12-14 at 2,3,4\n");
  CHECK(test::run("reggeon tree 12-23 --reggeons 4").out == "12-23  vanishes\n");
  CHECK_THAT(test::run("reggeon tree LR --adjacency").out,
             Contains("\n  1a: top1 1b 2a\n") && Contains("\n  2b: top3 2a bottom3\n"));
}

TEST_CASE("a list of many pieces arrives whole, in a file as on standard output") {
  const test::Folder folder;
  const test::Outcome listed = folder.run("reggeon tree --rungs 9 --list --output list.txt && "
                                          "reggeon tree --rungs 9 --list");
  CHECK(std::count(listed.out.begin(), listed.out.end(), '\n') == 19683);
  CHECK((listed.out == folder.read("list.txt")));
  CHECK(test::run("reggeon tree --rungs 2 --adjacency --format json | python3 -c 'import json, sys;"
                  "words = json.load(sys.stdin)[\"words\"];"
                  "print(len(words), words[0][\"junction\"], words[1][\"adjacency\"][\"2a\"])'")
            .out == "9 None ['1b', '2b', 'bottom2']\n");
}

TEST_CASE("the pictures are well-formed, with a line for each rung, reggeon or branch") {
  const std::string lines =
      " && python3 -c 'import xml.etree.ElementTree as x;"
      "print(len(x.parse(\"a.svg\").findall(\"{http://www.w3.org/2000/svg}polyline\")))'";
  CHECK(test::run("reggeon tree LLMRM --output a.svg" + lines).out == "8\n");
  CHECK(test::run("reggeon tree --rungs 2 --format svg > a.svg" + lines).out == "12\n");
}

TEST_CASE("tree refuses what it cannot do") {
  const auto [arguments, cause] =
      GENERATE(table<std::string, std::string>({{"", "either a word"},
                                                {"LM --rungs 2", "either a word"},
                                                {"LXM", "only the links L, M, R"},
                                                {"LR --chain open", "only the links L, M"},
                                                {"12-89", "2 to 8 reggeons"},
                                                {"--rungs 201", "--rungs"},
                                                {"--rungs 40 --list", "allows 18 rungs"},
                                                {"--rungs 7 --format svg", "allows 6 rungs"}}));
  const test::Outcome outcome = test::run("reggeon tree " + arguments);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Contains(cause));
}
