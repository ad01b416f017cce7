// Cards, flags and numbers as people type them, and the limits on them.
#include "api/problem.hpp"
#include "api/settings.hpp"
#include "support/numbers.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

#include <cmath>
#include <locale>

using namespace reggeon;
using Catch::Contains;

namespace {

const std::string ends = "top = '10,0 -20,0 14,0'\nbottom = '20,0 -25,0 9,0'\n";
const std::string solve_odderon = "reggeon solve --top '10,0 -20,0 14,0' --bottom '20,0 -25,0 9,0' "
                                  "--rapidity 1 --max-rungs 3 --rel-error 0.1 ";
const std::string kernel_with_mass = "rung = '1/(sq(k) + m^2)'\ntrajectory = '0'\n"
                                     "[parameters]\nm = 0.5\n";

std::vector<Problem> problems_of(const std::string& card) {
  Settings settings;
  settings.read_card(card, "run.toml");
  static_cast<void>(settings.options());
  return settings.problems();
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  REQUIRE_THAT(text, Contains(from));
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

/// ASCII as UTF-16 or UTF-32.
std::string widened(const std::string& text, std::size_t before, std::size_t after) {
  std::string wide;
  for (const char c : text) {
    wide += std::string(before, '\0') + c + std::string(after, '\0');
  }
  return wide;
}

} // namespace

TEST_CASE("a card means the same however it was saved or typed") {
  const std::string clean = ends + "lambda = 2.0\nrapidity = [0.5, 1.0]\nchain = \"open\"\n";
  const Problem expected = problems_of(clean).at(0);
  CHECK(expected.top == std::vector<Momentum>{{10, 0}, {-20, 0}, {14, 0}});
  CHECK(expected.lambda == 2);
  CHECK(expected.rapidities == std::vector{0.5, 1.0});
  CHECK(expected.chain == Topology::open);

  for (const std::string& card : {
           "\xEF\xBB\xBF" + clean,
           "\xFF\xFE" + widened(replaced(clean, "\n", "\r\n"), 0, 1),
           "\xFE\xFF" + widened(clean, 1, 0),
           widened(clean, 0, 1),
           std::string("\xFF\xFE\0\0", 4) + widened(clean, 0, 3),
           replaced(clean, "\n", "\r\n"),
           replaced(clean, "\n", "\r"),
           "# M\xFCller's run at 90\xB0\n" + clean,
           replaced(clean, "2.0", "2"),
           replaced(clean, "2.0", "'2e0'"),
           replaced(clean, "-", "−"),
           replaced(clean, " ", "\u00A0"),
           replaced(clean, "lambda", "λ"),
           replaced(clean, "lambda", "Lambda") + "Alpha-Bar = 0.2\nkernel = 'BKP'",
           replaced(clean, "\"open\"", "“Open”"),
           replaced(clean, "\"open\"", "„open“"),
           replaced(clean, "[0.5, 1.0]", "'0.5 : 1 : 0.5'"),
           replaced(clean, "10,0 -20,0 14,0", "10@0 20@π 14@360°"),
           replaced(clean, "10,0 -20,0 14,0", "10 @ 0 20@-PI 14@2*pi"),
           replaced(clean, "10,0 -20,0 14,0", "(10, 0), (-20, 0), (14, 0)"),
           replaced(clean, "'10,0 -20,0 14,0'", "[[10, 0], [−20, 0], [14.0, 0]]"),
           replaced(clean, "'10,0 -20,0 14,0'", "['10,0', '-20,0', '14,0']"),
       }) {
    INFO(card);
    CHECK(problems_of(card) == std::vector{expected});
  }
}

TEST_CASE("a fault in a card is reported with its line and its cause") {
  const auto [line, cause] = GENERATE(table<std::string, std::string>({
      {"lamda = 1", "Did you mean 'lambda'?"},
      {"alpha = 1", "Did you mean 'alpha_bar'?"},
      {"chain = 'opne'", "Did you mean 'open'?"},
      {"[solver]", "unknown table"},
      {"format_version = 2", "format 1"},
      {"lambda = true", "expected a number"},
      {"lambda = 0,5", "like 0.5"},
      {"lambda = '0,5'", "decimal comma"},
      {"rapidity = '1,5 2,5'", "decimal comma"},
      {"rapidity = '1,05'", "decimal comma"},
      {"rel_error = '0,01'", "decimal mark"},
      {"parameters.m = '0,7'", "decimal comma"},
      {"parameters.lambda = 2", "above [parameters]"},
      {"transfer = '4@90'", "90deg"},
      {"rapidity = '3:1:1'", "step"},
      {"rapidity = '1:2:1e-300'", "200 values"},
      {"rapidity = 101", "limit of 100"},
      {"alpha_bar = 11", "limit of 10"},
      {"lambda = 1e-10", "limits"},
      {"lambda = '1:1000:1'", "256 values"},
      {"max_rungs = 201", "limit of 200"},
      {"max_rungs = 2.5", "whole number"},
      {"max_rungs = 1", "first term has 2"},
      {"reggeons = 9", "limit of 8"},
      {"threads = 5000", "limit of 4096"},
      {"seed = -1", "whole number"},
      {"time_limit = 0", "positive"},
      {"word = '" + std::string(201, 'L') + "'", "200"},
      {"lambda = " + std::string(100000, '['), "200 deep"},
  }));
  INFO(line.substr(0, 50));
  CHECK_THROWS_AS(problems_of(ends + line), InputError);
  CHECK_THROWS_WITH(problems_of(ends + line), Contains("run.toml:3") && Contains(cause));
}

TEST_CASE("a card that contradicts itself is refused") {
  CHECK_THROWS_WITH(problems_of(ends + "lambda = 1\nLambda = 2"), Contains("given twice"));
  CHECK_THROWS_WITH(problems_of(ends + "transfer = '5,0'"), Contains("not conserved"));
  CHECK_THROWS_WITH(problems_of(ends + "bottom_impact = '1'"), Contains("one or the other"));
}

TEST_CASE("no setting takes NaN or an infinity") {
  for (const std::string value : {"nan", "inf", "-inf", "1e999"}) {
    for (const char* key : {"lambda", "alpha_bar", "reggeon_cutoff", "rapidity", "rel_error",
                            "abs_error", "time_limit", "seed", "max_rungs", "transfer"}) {
      CHECK_THROWS_WITH(Settings().set(key, value, "--flag"), Contains("finite"));
    }
    CHECK_THROWS_WITH(Settings().set("set", "m=" + value, "--set"), Contains("finite"));
    for (const std::string& momentum : {value + ",0", "1," + value, value + "@0", "1@" + value}) {
      CHECK_THROWS_WITH(parse_momenta(momentum), Contains("finite"));
    }
  }
  CHECK_THROWS_WITH(parse_momenta("1@pi/0"), Contains("finite"));

  const double value = GENERATE(std::nan(""), HUGE_VAL);
  std::vector<Problem> problems(6, problems_of(ends).at(0));
  problems[0].lambda = problems[1].alpha_bar = problems[2].rapidities[0] = value;
  problems[3].reggeon_cutoff = problems[4].bottom[0].y = value;
  problems[5].transfer = Momentum{value, 0};
  for (const Problem& problem : problems) {
    CHECK_THROWS_AS(solve(problem), InputError);
  }
}

TEST_CASE("lists and ranges give the numbers as they would be typed") {
  CHECK(parse_reals("0.1:0.3:0.1, 5", 9) == std::vector{0.1, 0.2, 0.3, 5.0});
  CHECK(parse_reals("0,3", 9) == std::vector{0.0, 3.0});
  CHECK(parse_reals("1, 5 +2e1", 9) == std::vector{1.0, 5.0, 20.0});
  CHECK(problems_of(ends + "reggeon_cutoff = [0, 5]").at(1).reggeon_cutoff == 5.0);
  const Momentum p = parse_momenta("2@-2pi/3").at(0);
  CHECK(p.x == Approx(-1));
  CHECK(p.y == Approx(-std::sqrt(3.0)));
}

TEST_CASE("a scan is the product of its lists, within the limit") {
  const auto scan = problems_of(ends + "lambda = [1, 2]\nalpha_bar = '0.1:0.3:0.1'");
  REQUIRE(scan.size() == 6);
  CHECK(scan[3].alpha_bar == 0.2);
  CHECK(scan[3].lambda == 2);
  CHECK_THROWS_WITH(problems_of(ends + "lambda = '1:5:0.1'\nalpha_bar = '0.1:1:0.1'"),
                    Contains("256 points"));
  CHECK_THROWS_WITH(problems_of("top = ['2,0 3,0', '3,0 2,0']\nbottom = ['9,0 -4,0', '8,0 -3,0', "
                                "'7,0 -2,0']"),
                    Contains("2 entries"));
}

TEST_CASE("momenta that balance to six figures are adjusted, with a note") {
  const CheckedProblem checked =
      check_problem(problems_of("top = '10@0 10@2.09440 10@4.18879'\n"
                                "bottom = '20@0.523599 20@2.61799 20@4.71239'")[0]);
  Momentum missing;
  for (std::size_t j = 0; j < 3; ++j) {
    missing.x += checked.problem.top[j].x - checked.problem.bottom[j].x;
    missing.y += checked.problem.top[j].y - checked.problem.bottom[j].y;
  }
  CHECK(std::hypot(missing.x, missing.y) < 1e-13);
  REQUIRE(checked.warnings.size() == 1);
  CHECK_THAT(checked.warnings[0], Contains("last bottom momentum is adjusted"));
  CHECK(check_problem(problems_of(ends)[0]).warnings.empty());
  CHECK_THROWS_WITH(problems_of(replaced(ends, " 9,0", " 9.01,0")), Contains("not conserved"));
}

TEST_CASE("a locale with a decimal comma changes nothing") {
  struct German : std::numpunct<char> {
    [[nodiscard]] char do_decimal_point() const override { return ','; }
    [[nodiscard]] char do_thousands_sep() const override { return '.'; }
    [[nodiscard]] std::string do_grouping() const override { return "\3"; }
  };
  const auto stored = [] {
    Options options;
    options.rel_error = 0.1;
    Result result = solve(problems_of(ends + "lambda = 1.125\nmax_rungs = 3")[0], options);
    result.compile_seconds = result.integrate_seconds = 0;
    return to_json(from_json(to_json({result})));
  };
  const std::locale before = std::locale::global(std::locale(std::locale(), new German));
  const std::string in_german = stored();
  std::locale::global(before);
  CHECK_THAT(in_german, Contains("\"lambda\": 1.125"));
  CHECK(in_german == stored());
}

TEST_CASE("a card finds its kernel beside itself, and flags override the card") {
  const test::Folder folder;
  folder.write("runs/mine.toml", kernel_with_mass);
  folder.write("runs/card.toml", ends + "kernel = 'mine.toml'\nlambda = 2\n[parameters]\nm = 3");
  Settings settings;
  settings.read_card(folder.path() / "runs/card.toml");
  CHECK(settings.problems().at(0).parameters.at("m") == 3);
  settings.set("set", "M=4", "--set");
  settings.set("lambda", "0.5", "--lambda");
  settings.set("bottom_impact", "1", "--bottom-impact");
  const Problem problem = settings.problems().at(0);
  CHECK(load_kernel(problem).parameters == std::map<std::string, double>{{"m", 4}});
  CHECK(problem.lambda == 0.5);
  CHECK(problem.bottom.empty());
  settings.set("set", "mm=4", "--set");
  CHECK_THROWS_WITH(settings.problems(), Contains("--set") && Contains("Did you mean 'm'?"));
}

TEST_CASE("the program refuses bad input with status 2 and the cause") {
  const auto [flags, cause] = GENERATE(table<std::string, std::string>({
      {"--bottom '20,0 -25,0 10,0'", "not conserved"},
      {"--bottom '20,0 -16.5,0 0.5,0'", "below the reggeon cutoff"},
      {"--bottom '20,0 -16,0'", "2 bottom momenta"},
      {"--top '2,0 2,0 2,0 2,0 2,0 2,0 2,0 2,0 2,0'", "8 reggeons"},
      {"--lambda -1", "must be positive"},
      {"--lambda 0", "no limit"},
      {"--lambda -1", "must be positive"},
      {"--rapidity -1", "negative"},
      {"--lamda 1", "Did you mean '--lambda'?"},
      {"--kernel pbkp", "Did you mean 'bkp'?"},
      {"missing.toml", "No such file"},
      {"<(echo 'colour = 3')", "unknown key 'colour'"},
      {"<(yes '#')", "1 MiB"},
      {"--kernel <(yes '#')", "1 MiB"},
  }));
  const test::Outcome outcome = test::run(solve_odderon + flags);
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, Contains(cause));
}

TEST_CASE("a top momentum that equals its bottom one gets a warning") {
  const test::Outcome outcome = test::run(solve_odderon + "--bottom '10,0 -25,3 19,-3'");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, Contains("top momentum 1 is equal") && Contains("delta-function") &&
                              Contains("lambda"));
  CHECK(test::run(solve_odderon).err.find("delta") == std::string::npos);
}
