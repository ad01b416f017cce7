// Cross sections against independent values, and through the command as a user runs it.
#include "support/files.hpp"
#include "support/limits.hpp"
#include "tests/harness/cross_sections.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

#include <numbers>

using namespace reggeon;
using Catch::Contains;

namespace {

/// Its amplitude has a zero at |t| = m², at every rapidity.
const std::string dipping = R"toml(type = "exclusive"
reggeons = 2
rapidity = "log(W^2/m^2)"
amplitudes = [{ top = "bell", bottom = "bell*(1 - sq(q)/m^2)", weight = 2 }]
[parameters]
m = 1
[definitions]
bell = "sq(p1)*sq(p2)/m^4 * exp(-(sq(p1) + sq(p2))/m^2)"
)toml";

Options quick(double rel_error = 0.02) {
  Options options = cross_section_options();
  options.rel_error = rel_error;
  return options;
}

void check_near(const CrossSectionPoint& point, double exact) {
  CAPTURE(point.rapidity, point.value, point.error, exact);
  CHECK(std::abs(point.value - exact) < 4 * point.error);
  CHECK(point.error < 0.021 * std::abs(exact));
}

} // namespace

TEST_CASE("cross sections agree with independent values") {
  test::KnownCrossSection known = GENERATE(from_range(test::known_cross_sections()));
  // `bench/run cross-sections` has the odderon's costly integrals over t in full.
  if (known.problem.process == "gamma-p-etac" && known.problem.t.empty()) {
    return;
  }
  known.problem.rapidities.resize(known.problem.process == "gamma-gamma-etac" ? 1 : 2);
  const CrossSection result = cross_section(known.problem, quick(0.04));
  CAPTURE(known.problem.process, known.problem.quantity);
  CHECK(result.converged());
  CHECK(result.warnings.empty());
  for (std::size_t at = 0; at < known.problem.rapidities.size(); ++at) {
    CHECK(std::abs(known.pull(result, at)) < 4);
    CHECK(result.points.at(at).error <= 0.04 * result.points.at(at).value);
  }
}

TEST_CASE("jets with unequal cuts have the textbook cross section without evolution") {
  const CrossSection jets = cross_section(
      {.process = "mueller-navelet", .energies = {30}, .parameters = {{"pt2", 45}}}, quick());
  CHECK(jets.points.at(0).rapidity == 0);
  check_near(jets.points[0], 3.893794e8 * 9 * std::numbers::pi * 0.04 / (2 * 45 * 45));
}

TEST_CASE("the steps of two jets' cuts leave no bias at a small rapidity") {
  // The Mellin integral. With the usual sliding cutoff the value would be 0.5% higher.
  check_near(
      cross_section({.process = "mueller-navelet", .rapidities = {0.5}}, quick(5e-4)).points[0],
      567042);
}

TEST_CASE("a next-to-leading kernel gives jets, and says that it mixes orders") {
  const CrossSection jets = cross_section(
      {.process = "mueller-navelet", .rapidities = {2.5}, .kernel = "nlo-n4"}, quick());
  // The Mellin integral over the known eigenvalue. At leading order it is 934112.
  check_near(jets.points.at(0), 997567);
  CHECK(jets.mixes_orders);
  const test::Folder folder;
  folder.write("jets.json", cross_sections_to_json({jets}));
  for (const std::string format : {"table", "csv", "hepdata"}) {
    const test::Outcome outcome = folder.run("reggeon merge jets.json --format " + format);
    CHECK_THAT(outcome.out, Contains("next-to-leading kernel, leading-order impact factors"));
    CHECK_THAT(outcome.err, Contains("not a full next-to-leading"));
  }
}

TEST_CASE("the integral over t finds the scale of a user's process") {
  // At Y = 0 and m = 1, I = (π/64) (t² + 2) (1 - t) exp(-t).
  const double amplitude = 1 / (9 * 64 * 4 * std::numbers::pi);
  const double sigma = 3.893794e8 * 2 * amplitude * amplitude / (4 * std::numbers::pi) * 37 / 8;
  const CrossSection heavy = cross_section(
      {.process_text = dipping, .rapidities = {0}, .parameters = {{"m", 10}}, .t_nodes = 24},
      quick());
  // So narrow a peak has a generous error with these few nodes.
  CHECK(heavy.points.at(0).value == Approx(sigma / 100).epsilon(5e-3));
  CHECK(std::abs(heavy.points[0].value - sigma / 100) < heavy.points[0].error);
}

TEST_CASE("a zero of the amplitude does not hold up a run") {
  const CrossSection result = cross_section(
      {.process_text = dipping, .quantity = "dsigma_dt", .rapidities = {1}, .t = {1, 1.0001, 2}},
      quick());
  CHECK(result.converged());
  CHECK(std::abs(result.points.at(0).value) < 1e-9 * result.points.at(2).value);
  // The proton decouples at t = 0, by a cancellation that leaves only noise.
  const CrossSection proton = cross_section(
      {.process = "gamma-p-etac", .quantity = "dsigma_dt", .rapidities = {0}, .t = {0, 0.5}},
      quick());
  CHECK(proton.converged());
  CHECK(std::abs(proton.points.at(0).value) < 4 * proton.points[0].error);
  REQUIRE(proton.warnings.size() == 1);
  CHECK_THAT(proton.warnings[0], Contains("is in a dip"));
}

TEST_CASE("a process that cannot be computed is refused with its place") {
  const auto with = [](const std::string& from, const std::string& to) {
    std::string text = dipping;
    text.replace(text.find(from), from.size(), to);
    return cross_section({.process = "p.toml",
                          .process_text = text,
                          .quantity = "dsigma_dt",
                          .energies = {2},
                          .t = {0.5}},
                         quick());
  };
  CHECK_THROWS_WITH(with("exp(", "epx("), Contains("p.toml:8:") && Contains("epx"));
  CHECK_THROWS_WITH(with("sq(p1)*sq(p2)/", "1/"), Contains("p.toml:4:") && Contains("diverges"));
  CHECK_THROWS_WITH(with("m^4", "sqrt(-m)"), Contains("no finite number"));
  CHECK_THROWS_WITH(with("W^2/m^2", "sq(p1)"), Contains("p.toml:3:") && Contains("energy W"));
  CHECK_THROWS_WITH(with("m = 1", "m = 3"), Contains("The lowest energy is 3 GeV"));
}

TEST_CASE("a scan of cross sections has the same digits when resumed, and under MPI") {
  const test::Folder folder;
  folder.write("dip.toml", dipping);
  folder.write("run.toml", "process = 'dip.toml'\nquantity = 'dsigma_dt'\nt = [0.5, 2]\n"
                           "energy = 4\nrel_error = 0.05\n[parameters]\nm = [1.1, 1.2]\n");
  const std::string mpi = versions().contains("MPI") ? "mpi-here -n 2" : "";
  const test::Outcome outcome = folder.run(R"sh(set -ex
run="reggeon cross-section run.toml --format csv"
$run --checkpoint state > first
$run --checkpoint state | cmp - first
if $run --checkpoint state --t 0.5,3; then exit 1; fi
)sh" + mpi + R"sh( $run | cmp - first
for seed in 1 2; do $run --seed $seed --format json --output $seed.json; done
printf '|t|,dsigma/dt [fb/GeV^2],error\n1,5,1\n' > 'a"; system "touch x.csv'
reggeon merge 1.json 2.json --format hepdata --output both.yaml --figures page --data a*.csv
reggeon report page/results.json --data both.yaml --out again
python3 - <<'END'
import csv, json, math, os, yaml
rows = list(csv.DictReader(open('first')))
assert [(r['set.m'], r['t']) for r in rows] == [(m, t) for m in ('1.1', '1.2') for t in ('0.5', '2')]
one, two = (json.load(open(f'{seed}.json'))['results'] for seed in (1, 2))
assert [r['value'] for r in one] == [float(r['value']) for r in rows]
assert math.isclose(one[0]['rapidity'], math.log(16 / 1.21)) and one[0]['unit'] == 'pb/GeV^2'
table = yaml.safe_load(open('both.yaml'))
assert [v['header']['units'] for v in table['independent_variables']] == ['GeV', 'GeV^2']
first = table['dependent_variables'][0]
assert first['header']['units'] == 'pb/GeV^2' and {'name': 'set.m', 'value': 1.1} in first['qualifiers']
assert math.isclose(first['values'][0]['value'], (one[0]['value'] + two[0]['value']) / 2)
assert 'plain gluon exchange' in open('page/t.svg').read() and '0.005' in open('page/t.dat').read()
assert os.path.exists('again/t.svg') and not os.path.exists('page/x')
END)sh");
  INFO(outcome.err);
  CHECK(outcome.status == 0);
}

TEST_CASE("a checkpoint of a cross section gives the result stored with it") {
  const auto stored = [](const std::string& name) {
    return read_file(REGGEON_SOURCE "/tests/stored/" + name, limits::stored_bytes);
  };
  const CrossSection then = cross_sections_from_json(stored("cross-section-1.json")).at(0);
  const test::Folder folder;
  folder.write("state", stored("cross-section-checkpoint-1"));
  Options options = quick();
  options.seed = then.options.seed;
  options.checkpoint = folder.path() / "state";
  const CrossSection opened = cross_section(then.problem, options);
  CHECK(opened.points.at(1).value == Approx(then.points.at(1).value).epsilon(1e-12));
  CHECK(opened.populations == then.populations);
}
