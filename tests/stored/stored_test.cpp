// Merging, and the stored formats. Every later release must open the files in tests/stored/.
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "tests/harness/checkpoints.hpp"
#include "tests/harness/shell.hpp"

#include <reggeon/intercept.hpp>

#include <catch2/catch.hpp>

#include <cmath>
#include <numbers>

using namespace reggeon;
using Catch::Contains;

namespace {

std::string stored(const std::string& name) {
  return read_file(REGGEON_SOURCE "/tests/stored/" + name, limits::stored_bytes);
}

Result stored_result() {
  return from_json(stored("result-1.json")).at(0);
}

Result run_with(std::uint64_t seed, double value, double error, std::uint64_t points) {
  Result run = stored_result();
  run.seeds = {seed};
  run.estimates.at(0).orders = {{3, value, error, points, {}, 0}};
  return run;
}

std::string changed(std::string text, const std::string& from, const std::string& to) {
  REQUIRE_THAT(text, Contains(from));
  return text.replace(text.find(from), from.size(), to);
}

} // namespace

TEST_CASE("a result of format 1 opens") {
  const Result result = stored_result();
  CHECK(result.problem.bottom == std::vector<Momentum>{{20, 0}, {-25, 0}, {9, 0}});
  CHECK(result.problem.max_rungs == 3U);
  CHECK(result.converged());
  // The order with two rungs, from an independent scalar program.
  CHECK(result.estimates.at(0).orders.at(0).value == Approx(1.0219e-7).epsilon(2e-3));
  CHECK(from_json(to_json({result})).at(0).estimates.at(0).value == result.estimates[0].value);
}

TEST_CASE("a checkpoint of format 1 gives the result stored with it, and goes on") {
  const Result then = stored_result();
  const test::Folder folder;
  folder.write("state", stored("checkpoint-1"));
  Options options;
  options.checkpoint = folder.path() / "state";
  options.rel_error = then.options.rel_error;
  const Estimate opened = solve(then.problem, options).estimates.at(0);
  CHECK(opened.value == Approx(then.estimates[0].value).epsilon(1e-12));
  options.rel_error = opened.error / opened.value / 4;
  const Estimate further = solve(then.problem, options).estimates.at(0);
  CHECK(further.error < opened.error / 3);
  CHECK(std::abs(further.value - opened.value) < 4 * opened.error);
}

TEST_CASE("a result and a checkpoint of the walkers open, and the checkpoint goes on") {
  const Result then = from_json(stored("walkers-result-1.json")).at(0);
  CHECK(then.options.method == MethodKind::walkers);
  const Estimate& was = then.estimates.at(0);
  // From an independent scalar program.
  CHECK(std::abs(was.value - 3.936e-7) < 4 * std::hypot(was.error, 6e-9));
  const test::Folder folder;
  folder.write("state", stored("walkers-checkpoint-1"));
  Options options;
  options.checkpoint = folder.path() / "state";
  options.rel_error = then.options.rel_error;
  const Result opened = solve(then.problem, options);
  CHECK(opened.estimates.at(0).value == Approx(was.value).epsilon(1e-12));
  CHECK(opened.populations == then.populations);
  options.rel_error = 0.9 * opened.estimates[0].error / was.value;
  const Result further = solve(then.problem, options);
  CHECK(further.population * further.populations > then.population * then.populations);
  CHECK(std::abs(further.estimates.at(0).value - was.value) < 4 * was.error);
}

TEST_CASE("a stored intercept opens") {
  const Intercept pomeron = intercepts_from_json(stored("intercept-1.json")).at(0);
  CHECK((pomeron.settled && pomeron.converged()));
  CHECK(pomeron.omega_over_alpha_bar.value == Approx(4 * std::numbers::ln2).epsilon(1e-3));
  CHECK(pomeron.steps.back().to == pomeron.omega_over_alpha_bar.to);
}

TEST_CASE("a result that does not hold together is refused") {
  const std::string good = stored("result-1.json");
  for (const std::string& text : {
           good.substr(0, good.size() / 2),
           std::string(100000, '['),
           changed(good, "\"format_version\": 1", "\"format_version\": 2"),
           changed(good, "\"error\": ", "\"error\": -"),
           changed(good, "\"lambda\": 1.0", "\"lambda\": 1e999"),
           changed(good, "\"lambda\": 1.0", "\"lambda\": NaN"),
           changed(good, "\"rungs\": 3", "\"rungs\": 5"),
           changed(good, "\"rapidity\": 3.0", "\"rapidity\": 4.0"),
           changed(good, "\"reggeons\": 3", "\"reggeons\": 4"),
       }) {
    CHECK_THROWS_AS(from_json(text), InputError);
  }
}

TEST_CASE("a checkpoint with a right checksum and wrong counts is refused") {
  const Result run = stored_result();
  const std::string file = stored("checkpoint-1");
  const std::string good = file.substr(file.find('\n') + 1);
  const auto open = [&](const std::string& body) {
    return test::open_checkpoint("reggeon checkpoint 1 " + digest(body) + '\n' + body, run);
  };
  CHECK(open(good).at(0).orders.size() == 2);
  for (const std::string& body :
       {changed(good, "\"points\":", "\"points\":9"), changed(good, "\"goal\":", "\"goal\":-"),
        changed(good, "\"rungs\":3", "\"rungs\":4"), changed(good, "\"sums\":[", "\"sums\":[1,"),
        std::string("[1]"), std::string("[{\"settings\":3}]")}) {
    CHECK_THROWS_AS(open(body), InputError);
  }
}

TEST_CASE("merge weights each order by its points, and not by its estimated error") {
  const Estimate merged = merge({run_with(1, 10, 4, 300), run_with(2, 2, 16, 100)}).estimates[0];
  CHECK(merged.value == Approx(8));
  CHECK(merged.error == Approx(5));
  CHECK(merged.orders.at(0).points == 400);
}

TEST_CASE("many short runs merge to the true value, at once or in stages") {
  Problem problem = stored_result().problem;
  problem.max_rungs.reset();
  Options options;
  options.backend = Backend::aot;
  options.rel_error = 0.02;
  std::vector<Result> runs;
  for (options.seed = 1; options.seed <= 25; ++options.seed) {
    runs.push_back(solve(problem, options));
  }
  const Estimate all = merge(runs).estimates[0];
  // From an independent scalar program.
  CHECK(std::abs(all.value - 1.5126e-6) < 3.5 * std::hypot(all.error, 8e-10));
  CHECK(all.error == Approx(runs[0].estimates[0].error / 5).epsilon(0.3));

  const Result some = from_json(to_json({merge({runs.begin(), runs.begin() + 9})})).at(0);
  const Result others = merge({runs.begin() + 9, runs.end()});
  const Estimate staged = merge({some, others}).estimates[0];
  CHECK(staged.value == Approx(all.value).epsilon(1e-12));
  CHECK(staged.error == Approx(all.error).epsilon(1e-12));
  CHECK_THROWS_WITH(merge({some, others, runs[4]}), Contains("seed 5 occurs twice"));
}

TEST_CASE("merge refuses other problems and a repeated seed, but not other comments") {
  const Result first = run_with(1, 1, 1, 1);
  CHECK_THROWS_WITH(merge({first, first}), Contains("seed 1 occurs twice"));
  std::vector<Result> others(7, run_with(2, 1, 1, 1));
  others[0].problem.lambda = 2;
  others[1].problem.bottom[0].y = 1e-9;
  others[2].problem.chain = Topology::open;
  others[3].problem.max_rungs = 4;
  others[4].problem.word = "LMR";
  others[5].problem.rapidities = {2};
  others[6].problem.kernel_text = changed(first.problem.kernel_text, "4*pi", "2*pi");
  for (const Result& other : others) {
    CHECK_THROWS_WITH(merge({first, other}), Contains("different problems"));
  }
  Result renamed = run_with(2, 1, 1, 1);
  renamed.problem.kernel = "copy.toml";
  renamed.problem.kernel_text += "\n# A copy.\n";
  CHECK(merge({first, renamed}).seeds == std::vector<std::uint64_t>{1, 2});
}
