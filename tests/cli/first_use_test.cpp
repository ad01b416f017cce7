// What a new user is likely to try, and what the program then says.
#include "api/settings.hpp"
#include "cli/output/formats.hpp"
#include "cli/report/figure.hpp"
#include "tests/cli/sample.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

using namespace reggeon;
using namespace reggeon::test;
using Catch::Contains;

namespace {

std::vector<Momentum> transfers_of(const std::string& value) {
  Settings settings;
  settings.read_card("transfer = " + value, "run.toml");
  std::vector<Momentum> transfers;
  for (const Problem& problem : settings.typed_problems()) {
    transfers.push_back(problem.transfer.value_or(Momentum{-1, -1}));
  }
  return transfers;
}

} // namespace

TEST_CASE("a list or a range of transfers is a scan along x, and two numbers are one vector") {
  for (const char* scan : {"'0:2:1'", "'0,1,2'", "'0, 1, 2'", "'0 1 2'", "'0;1;2'", "[0, 1, 2]",
                           "'0:1:1, 2'", "'0; 1:2:1'", "[[0, 0], [1, 0], [2, 0]]"}) {
    INFO(scan);
    CHECK(transfers_of(scan) == std::vector<Momentum>{{0, 0}, {1, 0}, {2, 0}});
  }
  for (const char* vector : {"'1,2'", "'1, 2'", "'(1, 2)'", "[1, 2]"}) {
    CHECK(transfers_of(vector) == std::vector<Momentum>{{1, 2}});
  }
  CHECK_THROWS_WITH(transfers_of("'1,0 2,0'"), Contains("semicolons"));
  CHECK_THROWS_WITH(transfers_of("'0:200:1; 0:200:1'"), Contains("256"));
}

TEST_CASE("tree takes a card, and leaves that card's output alone") {
  const Folder folder;
  folder.write("run.toml", "top = '2,0 3,0 4,0 5,0'\nchain = 'open'\nlambda = [1, 2]\n"
                           "format = 'json'\noutput = 'results.json'\n");
  CHECK_THAT(folder.run("reggeon tree run.toml").err, Contains("has no word"));
  CHECK_THAT(folder.run("reggeon tree run.toml --rungs 2").out, Contains("diagrams   9"));
  CHECK_THAT(folder.run("reggeon tree run.toml --word 12-23").out, Contains("12-23  vanishes"));
  CHECK(folder.run("reggeon tree run.toml --rungs 2 --output run.toml").status == 2);
  CHECK(folder.run("ls").out == "run.toml\n");
#if REGGEON_GENERATOR
  const Outcome audit = run("reggeon audit $SOURCE/examples/diagram.toml --kernel printed");
  CHECK(audit.status == 0);
  CHECK_THAT(audit.out, Contains("LLMRM") && Contains("printed"));
#endif
}

TEST_CASE("an output whose name suggests another format gets a warning") {
  CHECK_THAT(run(solve_odderon + "--output x.JSON").err, Contains("--format json"));
  CHECK_THAT(run("reggeon tree LM --output x.csv").err, Contains("--format csv"));
  CHECK(run("reggeon tree LM --output x.csv --format table").err.empty());
  CHECK(run("reggeon tree LM --output x.txt").err.empty());
}

TEST_CASE("a damaged result is described in plain words") {
  const Folder folder;
  for (const auto& [damage, words] : std::map<std::string, std::string>{
           {"head -c 300", "it is cut short"},
           {"head -c 0", "it is empty"},
           {"sed '3s/:/=/'", "not JSON from line 3"},
           {"sed 's/\"seeds\"/\"sees\"/'", "it lacks 'seeds'"},
           {R"(sed 's/"lambda": 1.0/"lambda": null/')", "wrong kind"},
           {R"(sed 's/"lambda": 1.0/"lambda": 1e999/')", "too large"}}) {
    const std::string text = folder.run(damage + " $SOURCE/tests/stored/result-1.json").out;
    CHECK_THROWS_WITH(from_json(text), Contains(words) && !Contains("json.exception"));
  }
}

TEST_CASE("the reason for a missed target is given once") {
  const std::string missing = solve_odderon + "--rel-error 1e-9 --time-limit 0.01";
  CHECK(run(missing + " 2>&1 | grep -c 'time limit'").out == "1\n");
  const Outcome apart = run(missing);
  CHECK_THAT(apart.out, Contains("Stopped at the time limit"));
  CHECK_THAT(apart.err, Contains("time limit") && !Contains("Stopped"));
}

TEST_CASE("the title reaches the figures, and a warning the JSON and the page") {
  const Folder folder;
  REQUIRE(folder
              .run(solve_odderon + "--bottom '10,0 -25,3 19,-3' --max-rungs 3 --rel-error 0.2 "
                                   "--title 'try#12 of mine' --figures out")
              .status == 0);
  CHECK_THAT(folder.read("out/energy.svg"), Contains("try#12 of mine") && Contains("3 reggeons"));
  CHECK_THAT(from_json(folder.read("out/results.json")).at(0).warnings.at(0), Contains("delta"));
  CHECK_THAT(folder.read("out/index.html"), Contains("delta-function terms"));
  CHECK_THAT(folder.read("out/energy.gp"), Contains(R"(try\043\061\062 of)"));
}

TEST_CASE("text that a spreadsheet would make a date or a number stays text") {
  for (const std::string text : {"12-23-12", "12-21", "1/2", "007", "1e5", "May 5", "3:10"}) {
    CHECK(cli::text_cell(text) == "'" + text);
  }
  for (const std::string text : {"LLMRM", "12", "", "run 2", "bkp", "sq(p1)", "May"}) {
    CHECK(cli::text_cell(text) == text);
  }
  CHECK_THAT(run("reggeon tree \"'12-23-12\" --reggeons 4 --format csv").out,
             Contains("\n'12-23-12,"));
}
