// A problem's own definitions and parameters, the transfer, and the warnings about names.
#include "api/settings.hpp"
#include "tests/harness/problems.hpp"
#include "tests/harness/shell.hpp"

#include <reggeon/reggeon.hpp>

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include <cmath>
#include <numbers>

namespace reggeon::test {
namespace {

using Catch::Contains;
using std::numbers::pi;

/// At Y = 0 a fold is the impact factor itself.
const std::string card = R"toml(top = "3,1 -1,2"
bottom_impact = "shape(p1)*shape(p2)*(sq(q) + a)"
rapidity = 0
lambda = 0.01
[parameters]
Q0 = 2
a = 1
[definitions]
"shape(u)" = "T(sq(u)/Q0^2)"
"T(x)" = "x*exp(-x)"
)toml";

double card_value(double scale) {
  const double square = scale * scale;
  return 50 / (square * square) * std::exp(-15 / square) * 14;
}

std::vector<Problem>
problems_of(const std::string& text,
            const std::vector<std::pair<std::string, std::string>>& flags = {}) {
  Settings settings;
  settings.read_card(text, "run.toml");
  for (const auto& [key, value] : flags) {
    settings.set(key, value, "--" + key);
  }
  return settings.problems();
}

Result solved(const Problem& problem) {
  Options options = accuracy(3e-3);
  options.threads = 1;
  return solve(problem, options);
}

double value_of(const Result& result) {
  return result.estimates.front().value;
}

TEST_CASE("a card's own names serve its impact factors, and flags reach them") {
  const Result plain = solved(problems_of(card).front());
  CHECK(value_of(plain) == Approx(card_value(2)).epsilon(1e-12));
  CHECK(plain.warnings.empty());
  CHECK(from_json(to_json({plain})).front().problem == plain.problem);
  CHECK(plain.problem.impact_parameters.at("Q0") == 2);

  const std::vector<Result> scanned = scan(problems_of(card, {{"set", "Q0=3,4"}}), accuracy(1e-3));
  CHECK(value_of(scanned[0]) == Approx(card_value(3)).epsilon(1e-12));
  CHECK(value_of(scanned[1]) == Approx(card_value(4)).epsilon(1e-12));
  CHECK_THROWS_WITH(problems_of(card, {{"set", "Q1=3"}}), Contains("no parameter 'Q1'"));
  CHECK_THROWS_WITH(problems_of(card + "[parameters.x]"), Contains("run.toml"));

  // One text with two meanings, in one scan.
  const Problem other = problems_of(card, {{"define", "T(y) = 2*y*exp(-y)"}}).front();
  const std::vector<Result> both = scan({problems_of(card).front(), other}, accuracy(1e-3));
  CHECK(value_of(both[1]) == Approx(4 * value_of(both[0])).epsilon(1e-12));
  CHECK(identity(both[0].problem) != identity(both[1].problem));
  CHECK(identity(scanned[0].problem) != identity(scanned[1].problem));
}

TEST_CASE("a problem's names hide the kernel's in impact factors, and only there") {
  Problem problem;
  problem.top = {{3, 1}, {-1, 2}};
  problem.rapidities = {0.5};
  problem.lambda = 0.1;
  problem.kernel = REGGEON_SOURCE "/kernels/massive.toml";
  problem.bottom_impact = "sq(p1)*sq(p2)*exp(-(sq(p1) + sq(p2))/9)";
  const Result expected = solved(problem);
  problem.bottom_impact = "sq(p1)*sq(p2)*exp(-s/m^2)";
  problem.definitions = {{"s", "sq(p1) + sq(p2)"}};
  problem.impact_parameters = {{"m", 3}};
  CHECK(value_of(solved(problem)) == Approx(value_of(expected)).epsilon(1e-4));
}

TEST_CASE("the reggeons are counted through definitions, and q is the exact transfer") {
  Problem problem;
  problem.top_impact = "G";
  // The sum of the momenta is 0 only up to rounding.
  problem.bottom_impact = "if(sq(q) > 0, 0, G)";
  problem.definitions = {{"G", "sq(p1)*sq(p2)*sq(p3)*exp(-sq(p1) - sq(p2))"}};
  problem.transfer = Momentum{};
  problem.rapidities = {0};
  problem.lambda = 1e-3;
  const Result result = solved(problem);
  CHECK(result.problem.reggeons == 3);
  // ∫ d²p1 d²p2 p1² p2² (p1² + p2²) exp(-2 p1² - 2 p2²)
  CHECK(std::abs(value_of(result) - pi * pi / 8) < 4 * result.estimates.front().error);
}

TEST_CASE("a bounded impact factor with an exponential in it has its exact amplitude") {
  Problem problem;
  problem.top_impact = problem.bottom_impact = "sq(p1) * exp(sq(p1))/(1 + exp(sq(p1)))^2";
  problem.transfer = Momentum{};
  problem.rapidities = {0};
  problem.lambda = 1e-3;
  const Result result = solved(problem);
  CHECK(std::abs(value_of(result) - pi / 12) < 4 * result.estimates.front().error + 1e-6);
}

TEST_CASE("a name in another letter case, and a parameter that nothing uses, get a warning") {
  const std::string start = "top = '1,0 -1,0'\nrapidity = 0\nlambda = 0.01\n"
                            "kernel = '" REGGEON_SOURCE "/kernels/massive.toml'\n";
  const auto warnings = [&](const std::string& rest,
                            const std::vector<std::pair<std::string, std::string>>& flags = {}) {
    std::string all;
    for (const std::string& warning : solved(problems_of(start + rest, flags).front()).warnings) {
      all += warning + '\n';
    }
    return all;
  };
  const std::string sound = "bottom_impact = 'sq(p1)*Exp(-PI*sq(p1)/m^2)'\n";
  CHECK(warnings(sound, {{"set", "m=3"}}).empty());
  CHECK_THAT(warnings("bottom_impact = 'sq(p1)/(sq(p1) + M^2) * sq(p1)/(sq(p1) + Lambda^2)'"),
             Contains("'M'") && Contains("'m'") && Contains("'Lambda'") && Contains("'lambda'"));
  CHECK_THAT(warnings(sound, {{"set", "M=3"}}), Contains("'M'") && Contains("'m'"));
  CHECK_THAT(warnings(sound + "parameters.width = 2\ndefinitions.unused = 'width'"),
             Contains("'width' is set, but no formula uses it"));
  CHECK_THROWS_WITH(warnings(sound + "parameters.seed = 2"), Contains("It is a setting"));
  CHECK_THROWS_WITH(solved(problems_of("top = '1,0 -1,0'\nbottom_impact = 'exp(t)'").front()),
                    Contains("unknown name 't'") && Contains("-sq(q)") && !Contains("'a'"));

  Problem problem = odderon({0});
  problem.kernel_text = "rung = 'alpha_bar/(sq(k) + 0.49)'\ntrajectory = '0'\nparameters.m = 0.7";
  problem.word = "LM";
  CHECK(solved(problem).warnings.empty());
  problem.parameters = {{"m", 2}};
  CHECK_THAT(solved(problem).warnings.at(0), Contains("'m' is set, but no formula uses it"));
}

TEST_CASE("an emitted library serves a card's definitions, and no others of the same name") {
  const Folder folder;
  folder.write("run.toml", card);
  folder.write("k.toml", "rung = 'alpha_bar*integral(x, 0, 1, besselk0(x + 1))*gamma(3 + "
                         "sq(a)/sq(k))/sq(k)'\ntrajectory = '0'");
  const Outcome outcome = folder.run(R"sh(set -e
    reggeon emit run.toml --out lib >&2
    g++ -O1 -shared -fPIC -I $SOURCE/include lib/*.cpp -o lib.so
    reggeon solve run.toml --library lib.so --set Q0=3 --format json | grep -m 1 '"value"' | cut -d: -f2
    reggeon solve run.toml --library lib.so --define 'T(x) = x' 2>&1 | grep -c 'lacks the function'
    reggeon emit --kernel k.toml --word LM --out special >&2
    g++ -std=c++17 -Wall -Wextra -Werror -fsyntax-only special/plain/example.cpp)sh");
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  CHECK(std::stod(outcome.out) == Approx(card_value(3)).epsilon(1e-12));
}

} // namespace
} // namespace reggeon::test
