// What a cross section needs beside the compiler: process files, the way from amplitudes to
// picobarns, stored results, and users' points.
#include "api/cross_section/amplitudes.hpp"
#include "cli/cross_section/figures.hpp"
#include "model/cross_section.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

using namespace reggeon;
using Catch::Contains;
using std::numbers::pi;

namespace {

const std::string small_process = R"toml(type = "exclusive"
reggeons = 2
rapidity = "log(W^2)"
amplitudes = [{ top = "f", bottom = "f", weight = 0.5 }]
[parameters]
m = 1
[definitions]
f = "sq(p1)*sq(p2)*exp(-sq(p1)/m^2)"
)toml";

std::string changed(std::string text, const std::string& from, const std::string& to) {
  REQUIRE_THAT(text, Contains(from));
  return text.replace(text.find(from), from.size(), to);
}

std::string stored_text() {
  return read_file(REGGEON_SOURCE "/tests/stored/cross-section-1.json", limits::stored_bytes);
}

std::vector<cli::Point> points_in(const std::string& text, const std::string& unit = "pb") {
  return cli::parse_measured_points(text, "data", unit, cli::Abscissa::energy).at(0).series.points;
}

} // namespace

TEST_CASE("a faulty process file is refused with its line") {
  const std::vector<std::array<std::string, 3>> faults = {
      {"type =", "format_version = 2\ntype =", "p.toml:1:18: this version"},
      {"exclusive", "elastic", "p.toml:1:8: the type is"},
      {"reggeons = 2", "reggeons = 4", "p.toml:2:12: a process exchanges 2 or 3"},
      {"reggeons = 2", "regeons = 2", "Did you mean 'reggeons'?"},
      {"rapidity = \"log(W^2)\"", "", "has no 'rapidity'"},
      {"bottom = \"f\", ", "", "both top and bottom"},
      {"0.5", "-1", "must be positive"},
      {"m = 1", "W = 1", "'W' is the energy"},
      {"m = 1", "f = 1", "defined twice"},
      {"m = 1", "azimuthal = true", "goes above the first"},
      {"type =", "azimuthal = true\ntype =", "only a total cross section"},
      {"type =", "rung = '1'\ntype =", "looks like a kernel"},
      {"[parameters]", '#' + std::string(limits::text_bytes, ' '), "1 MiB"}};
  for (const auto& [from, to, message] : faults) {
    CHECK_THROWS_WITH(parse_process_file(changed(small_process, from, to), "p.toml"),
                      Contains(message));
  }
}

TEST_CASE("a process is known by its formulas, and not by how they are typed") {
  const auto print = [](const std::string& from, const std::string& to) {
    return fingerprint(parse_process_file(changed(small_process, from, to), "p.toml"));
  };
  const std::string plain = print("m", "m");
  CHECK(print("type = \"exclusive\"\n", "\xEF\xBB\xBF# Mine\r\nType = 'Exclusive'\r\n") == plain);
  CHECK(print("sq(p1)*", "sq( p1 ) * ") == plain);
  CHECK(print("0.5", "0.25") != plain);
  CHECK(print("-sq(p1)", "-sq(p2)") != plain);
  CHECK(print("W^2", "W") != plain);
  CHECK(print("exclusive", "total") != plain);
}

TEST_CASE("the square of a noisy amplitude has no bias") {
  const Recipe recipe = Recipe::differential(parse_process_file(small_process, "p.toml"), {1});
  const double unit = 3.893794e8 * 0.5 * std::pow(1 / (9 * 4 * pi * pi), 2) / (4 * pi);
  std::seed_seq seed{1};
  std::mt19937_64 random(seed);
  std::normal_distribution<double> amplitude(2, 3);
  constexpr int trials = 40000;
  double mean = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const std::array first = {amplitude(random)};
    const std::array second = {amplitude(random)};
    mean += recipe.combine(first, second).at(0).value / unit / trials;
  }
  // The square of their mean would give 8.5.
  CHECK(mean == Approx(4).margin(4 * std::sqrt(153.0 / trials)));
}

TEST_CASE("the error of the integral over t covers what the rule misses") {
  struct Shape {
    double (*at)(double t);
    double integral;
  };
  const std::array<Shape, 5> shapes = {
      {{[](double t) { return std::exp(-t); }, 1},
       {[](double t) { return std::exp(-std::sqrt(t)); }, 2},
       {[](double t) { return t / std::pow(8 + t, 3); }, 1.0 / 16},
       {[](double t) { return std::pow(1 - t, 2) * std::exp(-t); }, 1},
       // A second peak at small |t|, as evolution gives γp → ηc p.
       {[](double t) { return t * std::exp(-t) + 20 * t * std::exp(-30 * t); }, 1 + 20.0 / 900}}};
  for (const Shape& shape : shapes) {
    for (std::size_t nodes = 12; nodes <= 28; ++nodes) {
      const TransferRule rule(1.5, nodes);
      std::vector<double> values;
      for (const double q : rule.transfers()) {
        values.push_back(shape.at(q * q));
      }
      const double sum =
          std::inner_product(values.begin(), values.end(), rule.weights().begin(), 0.0);
      CAPTURE(&shape - shapes.data(), nodes);
      CHECK(std::abs(sum - shape.integral) < 2 * rule.error(values, values) + 1e-7 * sum);
      CHECK((nodes < 28 || rule.error(values, values) < 1e-2 * sum));
    }
  }
}

TEST_CASE("only a dip of dsigma/dt loosens the target") {
  const auto point = [](double t, double value, double plain) {
    return CrossSectionPoint{1, 5, t, value, 0, 0, 0, {plain, 0}};
  };
  const std::vector points = {point(0.5, 900, 500), point(1, 0.01, 0.02), point(2, 3, 1),
                              point(9, 0.001, 0.001)};
  for (const CrossSectionPoint& one : points) {
    CHECK((dip_size(points, one) > one.value) == (one.t == 1));
  }
  CHECK(dip_size(points, points[1]) == Approx(0.3));
}

TEST_CASE("a cross section of format 1 opens, merges and is drawn") {
  const CrossSection stored = cross_sections_from_json(stored_text()).at(0);
  REQUIRE(stored.points.size() == 2);
  CHECK(stored.unit == "pb");
  CHECK(stored.points[1].energy == Approx(3.1 * std::exp(2.5)));
  // From the exact solution.
  CHECK(stored.points[1].value == Approx(19.978).epsilon(0.01));
  CHECK(stored.points[1].plain.value == Approx(0.98652).epsilon(0.01));
  CHECK(cross_sections_from_json(cross_sections_to_json({stored})).at(0).problem == stored.problem);

  CrossSection other = stored;
  CHECK_THROWS_WITH(merge_cross_sections({stored, other}), Contains("occurs twice"));
  other.seeds = {2};
  other.points[1].value += 1;
  const CrossSectionPoint both = merge_cross_sections({stored, other}).points.at(1);
  CHECK(both.value == Approx(stored.points[1].value + 0.5));
  CHECK(both.statistical_error == Approx(stored.points[1].statistical_error / std::sqrt(2)));
  CHECK(both.systematic_error == Approx(stored.points[1].systematic_error));
  other.problem.parameters["mass"] = 3;
  CHECK_THROWS_WITH(merge_cross_sections({stored, other}), Contains("different problems"));
  other.problem = stored.problem;
  other.problem.process_text = changed(other.problem.process_text, "2*pi", "4*pi");
  CHECK_THROWS_WITH(merge_cross_sections({stored, other}), Contains("process files differ"));

  const auto measured =
      cli::parse_measured_points("W [GeV],sigma [nb]\n20,0.5", "mine.csv", "pb", {});
  const cli::Figure figure = cli::cross_section_figures({stored}, measured).at(0);
  CHECK(figure.name == "energy");
  REQUIRE(figure.series.size() == 3);
  CHECK(figure.series[0].points.at(1).y.value == stored.points[1].value);
  CHECK(figure.series[1].points.at(1).y.value == stored.points[1].plain.value);
  CHECK(figure.series[2].points.at(0).y.value == Approx(500));
}

TEST_CASE("a cross section that does not hold together is refused") {
  const std::string good = stored_text();
  for (const std::string& text :
       {good.substr(0, good.size() / 2), changed(good, "\"error\": ", "\"error\": -"),
        changed(good, "\"sigma\"", "\"dsigma_dt\""), changed(good, "cross_section", "intercept")}) {
    CHECK_THROWS_AS(cross_sections_from_json(text), InputError);
  }
  CHECK_THROWS_WITH(from_json(good), Contains("it is one of 'cross-section'"));
}

TEST_CASE("measured points are the same however they are written") {
  const std::string text = GENERATE(
      "20,1500,500\n", "W,sigma,error\r\n20,1500,500\r\n\r\n",
      "My points\nW (GeV);σ (nb);stat;sys\n20,0;1,5;0,3;0,4\n",
      "# W [MeV] sigma [pb] error [%]\n2e4  1500  33.33333\n", "x\tvalue\terror\n20\t1500\t500",
      "error,sigma total,W,Remarks\n500,1500,20,preliminary",
      "#: name: Table 1\n$\\sqrt{s}$ [TEV],LOW,HIGH,SIG [NB],stat +,stat -,sys +,sys -\n"
      "0.02,0.01,0.03,1.5,0.3,-0.1,10%,-26.66667%\n",
      R"(independent_variables:
- {header: {name: '$W_{\gamma p}$', units: GEV}, values: [{low: 10, high: 30}, {value: 40}]}
dependent_variables:
- header: {name: SIG, units: NB}
  values:
  - {value: 1.5, errors: [{symerror: 20%}, {asymerror: {plus: 0.1, minus: -0.4}}]}
  - {value: '-'})");
  INFO(text);
  const std::vector<cli::Point> points = points_in(text);
  REQUIRE(points.size() == 1);
  CHECK(points[0].x == Approx(20));
  CHECK(points[0].y.value == Approx(1500));
  CHECK(points[0].y.error == Approx(500));
}

TEST_CASE("measured points that could be misread are refused") {
  const std::map<std::string, std::string> faults = {
      {"", "holds no points"},
      {"Q2,sigma\n1,2", "against 'Q2'"},
      {"W,sigma [pb/GeV^2]\n1,2", "cannot be turned into pb"},
      {"W,sigma,events\n1,2,3", "'events' is not named as one"},
      {"W,sigma [nb],error [pb]\n1,2,3", "neither in the unit"},
      {"W,sigma\n1,2\n2,3,5", "line 3: the row has 3 cells"},
      {"W,sigma\n1,2\n2,nan", "line 3"},
      {"W,sigma\n#DIV/0!,2\n2,3", "line 2: '#DIV/0!,2' is not a row"},
      {"W,sigma\n1,2\n,3", "line 3: ',3' is not a row"},
      {"dependent_variables: [", "not YAML"},
      {"dependent_variables: 1", "not a HEPData table"}};
  for (const auto& [text, message] : faults) {
    CHECK_THROWS_WITH(points_in(text), Contains(message));
  }
}

TEST_CASE("cross-section lists its processes, and refuses bad settings before any work") {
  const test::Outcome list = test::run("reggeon cross-section");
  CHECK(list.status == 0);
  CHECK(processes().size() >= 5);
  for (const ProcessSummary& process : processes()) {
    CHECK_THAT(list.out, Contains(process.name));
  }
  CHECK(test::run("reggeon cross-section Gamma_P_etac --show | "
                  "cmp - $SOURCE/processes/gamma-p-etac.toml")
            .status == 0);
  const std::map<std::string, std::string> refusals = {
      {"gamma-gamma-jpsy", "Did you mean 'gamma-gamma-jpsi'?"},
      {"gamma-gamma-jpsi --quantity cos1", "has no cos1"},
      {"virtual-photons --quantity dsigma_dt --t 1", "has no dsigma_dt"},
      {"gamma-gamma-jpsi --quantity dsigma_dt", "needs values of |t|"},
      {"gamma-gamma-jpsi --quantity dsigma_dt --t -1", "give |t|"},
      {"gamma-gamma-jpsi --t 1", "--t is for"},
      {"gamma-gamma-jpsi --rapidity -1", "negative"},
      {"gamma-gamma-jpsi --rapidity 1 --energy 9", "either"},
      {"gamma-gamma-jpsi --set mas=3", "Did you mean 'mass'?"},
      {"gamma-gamma-jpsi --method orders", "only the walkers"},
      {"gamma-gamma-jpsi --backend aot", "is compiled when the run starts"},
      {"gamma-gamma-jpsi --data points.csv", "needs --figures"},
      {"gamma-gamma-jpsi --kernel nlo-qcd", "only at t = 0"},
      {"gamma-gamma-jpsi --kernel nlo-n4 --quantity dsigma_dt --t 0,1", "only at t = 0"},
      {"gamma-p-etac --kernel nlo-qcd", "exchanges 3 reggeons"},
      {"mueller-navelet --kernel nlo-n4-adjoint", "colour singlet"}};
  for (const auto& [arguments, message] : refusals) {
    const test::Outcome refused = test::run("reggeon cross-section " + arguments);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains(message));
  }
}
