#include "api/intercept/fold.hpp"
#include "api/intercept/settling.hpp"
#include "cli/intercept/figures.hpp"
#include "model/kernel_file.hpp"
#include "runtime/walkers/slopes.hpp"
#include "tests/cli/job.hpp"
#include "tests/cli/sample.hpp"

#include <catch2/catch.hpp>

#include <array>
#include <numbers>

using namespace reggeon;
using namespace reggeon::test;
using Catch::Contains;

namespace {

/// As if 16 populations had found this slope at every step, to 0.004 and with 0.003 of bias left.
Intercept sample_intercept(double slope, std::uint64_t seed = 1, std::size_t population = 4096) {
  Intercept result;
  result.problem.reggeons = 3;
  result.problem.kernel_text = built_in_kernels().at("bkp");
  result.run.problem = fold_of(result.problem);
  result.run.options = intercept_options();
  result.run.options.abs_error = 0.0045;
  result.run.options.method = MethodKind::walkers;
  result.run.seeds = {seed};
  result.run.population = population;
  result.run.populations = 16;
  Estimate step;
  step.value = slope;
  step.statistical_error = 0.004;
  step.systematic_error = 0.003;
  step.error = 0.005;
  take_slopes(
      std::vector(walkers::slope_result::steps + result.run.problem.rapidities.size(), step),
      result);
  result.drift.value = 0;
  result.settled = true;
  return result;
}

} // namespace

TEST_CASE("a slope that drifts, or that is lost in noise, is not converged and has a wide error") {
  Intercept result = sample_intercept(-0.25);
  result.drift.value = 0.019;
  CHECK(judge_settling(result).empty());
  CHECK((result.settled && result.converged()));

  Intercept drifting = result;
  drifting.drift.value = -0.03;
  CHECK_THAT(judge_settling(drifting), Contains("drifts by -0.03"));
  CHECK(drifting.omega_over_alpha_bar.error == Approx(std::hypot(0.03, 0.004)));

  Intercept lost = result;
  lost.steps.back().error = 0.5;
  CHECK_THAT(judge_settling(lost), Contains("lost in noise"));
  CHECK(lost.omega_over_alpha_bar.error >= 1);
  for (const Intercept& doubtful : {drifting, lost}) {
    CHECK_FALSE(doubtful.settled);
    CHECK(doubtful.run.stop == Stop::unreliable);
  }
}

TEST_CASE("merged intercepts are weighted by their walkers, and keep their bias") {
  const Intercept small = sample_intercept(-0.24);
  Intercept large = sample_intercept(-0.25, 2, std::size_t{3} * 4096);
  const Intercept both =
      intercepts_from_json(intercepts_to_json({merge_intercepts({small, large})}))[0];
  CHECK(both.omega_over_alpha_bar.value == Approx(-0.2475));
  CHECK(both.omega_over_alpha_bar.statistical_error == Approx(0.001 * std::sqrt(10)));
  CHECK(both.omega_over_alpha_bar.systematic_error == Approx(0.003));
  CHECK(both.steps.at(1).value == Approx(-0.2475));
  CHECK(both.intercept().value == Approx(0.9505));
  CHECK(both.converged());
  CHECK_THROWS_WITH(merge_intercepts({both, small}), Contains("seed 1 occurs twice"));

  large.run.stop = Stop::unreliable;
  CHECK_FALSE(merge_intercepts({small, large}).converged());
  large.problem.state = InterceptState::blv;
  CHECK_THROWS_WITH(merge_intercepts({small, large}), Contains("different problems"));
}

TEST_CASE("the figure of a slope has each step, and the value over its range") {
  Intercept result = sample_intercept(-0.25);
  result.steps[0].value = 0.5;
  const cli::Figure figure = cli::intercept_figures({result}).at(0);
  REQUIRE(figure.series.at(0).points.size() == result.steps.size());
  CHECK(figure.series[0].points[0].x == result.steps[0].to / 2);
  CHECK(figure.series[0].points[0].y.value == 0.5);
  CHECK(figure.series.at(1).points.at(0).x == result.omega_over_alpha_bar.from);
  CHECK(figure.series[1].points.at(1).y.value == -0.25);
}

TEST_CASE("merge and report read intercepts, and write every format") {
  const Job job;
  Intercept titled = sample_intercept(-0.24);
  titled.run.options.title = hostile_text;
  job.write("1.json", intercepts_to_json({titled}));
  job.write("2.json", intercepts_to_json({sample_intercept(-0.25, 2)}));
  CHECK_THAT(job.output(R"py(set -e
    for format in json csv hepdata; do reggeon merge 1.json 2.json --format $format > both.$format; done
    reggeon report both.json --out page; test -s page/slope.pdf; test ! -e page/ran
    reggeon merge 1.json 2.json
    python3 - <<'END'
import csv, json, math, yaml
stored = json.load(open('both.json'))
(row,) = csv.DictReader(open('both.csv'), strict=True)
omega, intercept = yaml.safe_load(open('both.hepdata'))['dependent_variables']
assert (stored['format_version'], stored['converged'], stored['reggeons']) == (1, True, 3)
for key, value, column in ('omega_over_alpha_bar', -0.245, omega), ('intercept', 0.951, intercept):
    assert all(math.isclose(x, value) for x in (stored[key], float(row[key]), column['values'][0]['value']))
assert stored['error'] == float(row['error']) == omega['values'][0]['errors'][0]['symerror']
END)py"),
             Contains("-0.2450 +- 0.0041") && Contains("The slope has settled"));
  CHECK_THAT(job.read("page/index.html"), Contains("<img") && !Contains("<script"));
  const Outcome mixed = job("reggeon merge 1.json $SOURCE/tests/stored/result-1.json");
  CHECK(mixed.status == 2);
  CHECK_THAT(mixed.err, Contains("it is one of 'solve'"));
}

TEST_CASE("the pomeron's intercept has the same digits after a kill, and on several ranks") {
  const Job job;
  const std::string run = " reggeon intercept --reggeons 2 --abs-error 0.01 --format json ";
  const auto slope = [&](const std::string& script) {
    return intercepts_from_json(job.output(script)).at(0).omega_over_alpha_bar;
  };
  const Slope plain = slope(run + "--threads 1");
  CHECK(std::abs(plain.value - 4 * std::numbers::ln2) < 4 * plain.error);
  const Slope resumed =
      slope(run + "--checkpoint state >/dev/null & await state; kill -9 $!; wait\n" +
            (has_mpi() ? "$mpi -n 3" : "") + run + "--checkpoint state --threads 1");
  CHECK(resumed.value == plain.value);
  CHECK(resumed.error == plain.error);
  const Outcome foreign = job(run + "--checkpoint state --reggeons 3");
  CHECK(foreign.status == 2);
  CHECK_THAT(foreign.err, Contains("'reggeons'"));
}

TEST_CASE("what has no intercept is refused, with the reason") {
  const std::vector<std::array<std::string, 2>> cases = {
      {"", "--reggeons 2 is the pomeron"},
      {"--reggeons 4 --state blv", "is an odderon"},
      {"--reggeons 2 --method orders", "only the walkers"},
      {"--reggeons 2 --lambda 1", "--lambda"},
      {"--reggeons 3 --kernel printed", "has no limit"},
#if REGGEON_GENERATOR
      {"--reggeons 2 --kernel massive", "scale of its own"},
      {"--reggeons 2 --kernel running", "scale of its own"},
#endif
      {"--reggeons 2 --kernel nlo-qcd", "has no intercept"},
      {"--reggeons 2 --kernel nlo-n4-adjoint", "has no intercept"},
      {"--reggeons 3 --kernel nlo-n4", "joins all three"}};
  for (const auto& [flags, cause] : cases) {
    const Outcome outcome = run("reggeon intercept --time-limit 1 " + flags);
    INFO(flags);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(cause));
  }
}
