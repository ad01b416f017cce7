// Each row of the table of settings reaches stored results, identities and outputs as its role
// says.
#include "api/settings.hpp"
#include "cli/output/formats.hpp"
#include "model/kernel_file.hpp"
#include "runtime/execution/stored_json.hpp"
#include "tests/cli/sample.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

using namespace reggeon;
using Catch::Contains;

namespace {

Setup fold_with(std::string_view key = "", const std::string& text = "") {
  Settings settings;
  settings.read_card("top = '10,0 -20,0 14,0'\nreggeons = 3\nbottom_impact = '1'", "run.toml");
  if (!key.empty()) {
    settings.set(key, text, "--flag");
  }
  Setup setup = settings.typed_setups().at(0);
  setup.kernel_text = built_in_kernels().at(setup.kernel);
  setup.method = setup.method == MethodKind::automatic ? MethodKind::orders : setup.method;
  return setup;
}

Result stored_walkers(Topology chain = Topology::closed) {
  Problem problem = test::sample_odderon();
  problem.reggeons = 3;
  problem.chain = chain;
  problem.kernel_text = built_in_kernels().at("bkp");
  return test::sample_from_walkers(problem);
}

} // namespace

TEST_CASE("every setting is stored, and identifies a problem or a run, as its row says") {
  const std::map<std::string_view, std::string> problem = {
      {"chain", "open"},       {"kernel", "printed"}, {"set", "m=2"},
      {"top", "1,0 2,0 3,0"},  {"top_impact", "2"},   {"bottom", "4,0 -2,0 2,0"},
      {"bottom_impact", "p1"}, {"transfer", "4"},     {"rapidity", "7"},
      {"alpha_bar", "0.3"},    {"lambda", "0"},       {"word", "LM"},
      {"reggeon_cutoff", "2"}, {"max_rungs", "0"}};
  const std::map<std::string_view, std::string> draws = {
      {"seed", "2"}, {"sequence", "random"}, {"method", "walkers"}, {"walkers", "512"}};
  const std::map<std::string_view, std::string> run = {
      {"rel_error", "0.5"}, {"abs_error", "1"},  {"time_limit", "9"},   {"threads", "3"},
      {"backend", "aot"},   {"library", "a.so"}, {"vector_width", "2"}, {"title", "mine"}};
  const Setup plain = fold_with();
  const auto stored = [](const Setup& setup) { return settings_json(setup, Calculation::solve); };
  for (const auto* group : {&problem, &draws, &run}) {
    for (const auto& [key, text] : *group) {
      INFO(key);
      const Setup changed = fold_with(key, text);
      CHECK(dump_json(stored(changed)) != dump_json(stored(plain)));
      CHECK(dump_json(stored(settings_from(stored(changed), Calculation::solve))) ==
            dump_json(stored(changed)));
      CHECK((identity(changed) == identity(plain)) == (group != &problem));
      CHECK((run_identity(changed, changed) == run_identity(plain, plain)) == (group == &run));
    }
  }
}

TEST_CASE("a result from walkers is stored whole, and one without a method is from the orders") {
  const Json stored = parse_json(to_json({stored_walkers()}));
  CHECK(stored.at("method") == "walkers");
  CHECK(stored.at("results").at(0).at("orders").empty());
  const Result opened = from_json(dump_json(stored)).at(0);
  CHECK(opened.options.method == MethodKind::walkers);
  CHECK(opened.population == 4096);
  CHECK(opened.populations == 24);
  CHECK(opened.estimates.at(1).systematic_error / opened.estimates.at(1).error == Approx(0.6));

  const Result old = from_json(test::run("cat $SOURCE/tests/stored/result-1.json").out).at(0);
  CHECK(old.options.method == MethodKind::orders);
  CHECK_THAT(to_json({old}), Contains(R"("method": "orders")") && !Contains("systematic"));
  CHECK(parse_json(to_json({old, opened})).at("method") == "mixed");
}

TEST_CASE("tables and reports show results from walkers, beside those of the orders too") {
  const Result walkers = stored_walkers(Topology::open);
  CHECK_THAT(cli::to_table({walkers}), Contains("systematic") && Contains("F_red in GeV^-4") &&
                                           Contains("24 populations of 4096 walkers") &&
                                           !Contains("Share"));
  Problem cut = walkers.problem;
  cut.lambda = 1;
  const test::Folder folder;
  folder.write("r.json", to_json({walkers, test::sample(cut)}));
  const test::Outcome outcome = folder.run(R"py(set -e; reggeon report r.json; cd report
python3 - <<'END'
import csv, glob, math
rows = list(csv.DictReader(open('results.csv'), strict=True))
assert all(None not in r and None not in r.values() for r in rows)
assert math.isclose(float(rows[0]['systematic_error']), 0.6 * float(rows[0]['error']))
assert rows[0]['tail'] == rows[2]['systematic_error'] == ''
assert sorted(glob.glob('[em]*.svg')) == ['energy-1.svg', 'energy-2.svg', 'multiplicity-2.svg']
END)py");
  INFO(outcome.err);
  CHECK(outcome.status == 0);
}
