#include "tests/cli/sample.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

using namespace reggeon;
using namespace reggeon::test;
using Catch::Contains;

namespace {

/// Runs for minutes unless it is stopped.
const std::string long_solve = solve_odderon + "--rel-error 3e-6 ";

} // namespace

TEST_CASE("solve reads a card, which flags override, and writes every format") {
  const Folder folder;
  folder.write("run.toml", R"(title = "From the card"
top = "10,0 -20,0 14,0"
bottom = "20,0 -25,0 9,0"
rapidity = 1
rel_error = 0.02
format = "json"
)");
  const Outcome json = folder.run("reggeon solve run.toml");
  REQUIRE(json.status == 0);
  CHECK(from_json(json.out).at(0).options.title == "From the card");
  CHECK_THAT(folder.run("reggeon solve run.toml --format TABLE").out,
             Contains("From the card") && Contains("Reached the error target of 2%"));
  CHECK(folder.run("reggeon solve run.toml --format csv").out.starts_with("rapidity,rungs,value"));
  CHECK(folder.run("reggeon solve run.toml --format hepdata").out.starts_with("independent_var"));

  const Outcome scan = folder.run("reggeon solve run.toml --alpha-bar 0.1,0.2 --figures f "
                                  "--output f/scan.json");
  CHECK(scan.status == 0);
  CHECK(scan.out.empty());
  CHECK(from_json(folder.read("f/scan.json")).size() == 2);
  CHECK_THAT(folder.read("f/scan-alpha_bar.svg"), Contains("ᾱ"));
}

TEST_CASE("an output that cannot be written, or is an input, is refused before the work") {
  const Folder folder;
  folder.write("run.toml", "lambda = 1\n");
  const std::string flags =
      GENERATE("--output nowhere/r.json", "--output .", "--figures run.toml", "--output ./run.toml",
               "--kernel k.toml --output k.toml", "--checkpoint c --output ./c",
               "--figures f --output f/index.html");
  const Outcome refused =
      folder.run("cp $SOURCE/kernels/bkp.toml k.toml; " + long_solve + "run.toml " + flags);
  INFO(flags << ": " << refused.err);
  CHECK(refused.status == 2);
  CHECK(refused.out.empty());
  CHECK(folder.read("run.toml") == "lambda = 1\n");
}

TEST_CASE("a failed write is noticed, and the result is not lost") {
  const Outcome to_standard_output = run(solve_odderon + "> /dev/full");
  CHECK(to_standard_output.status == 1);
  CHECK_THAT(to_standard_output.err, Contains("cannot write to standard output"));
  const Outcome to_file = run(solve_odderon + "--format json --output /dev/full");
  CHECK(to_file.status == 1);
  CHECK(from_json(to_file.out).at(0).converged());
}

TEST_CASE("a run that misses its target says why, and writes its result") {
  const Outcome outcome = run(long_solve + "--time-limit 0.3 --format json");
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, Contains("time limit"));
  CHECK(from_json(outcome.out).at(0).stop == Stop::time_limit);
}

TEST_CASE("a log gets plain progress lines, and a signal writes the result so far") {
  const std::string signal = GENERATE("INT", "TERM");
  const Folder folder;
  const Outcome outcome = folder.run("touch log; " + long_solve +
                                     R"(--time-limit 60 --format json 2> log &
    until grep -q left log || ! kill -0 $!; do sleep 0.05; done
    kill -)" + signal + " $!; wait $!");
  CHECK(outcome.status == 130);
  CHECK_THAT(folder.read("log"), Contains("target 0.0003%") && Contains("Interrupted") &&
                                     !Contains("\r") && !Contains("\x1b"));
  const Result result = from_json(outcome.out).at(0);
  CHECK(result.stop == Stop::interrupted);
  CHECK(result.estimates.at(1).value == Approx(1.5134e-6).epsilon(0.02));
}

TEST_CASE("a terminal gets a bar, which is erased before anything else is written") {
  const Folder folder;
  folder.write("job", long_solve + "--time-limit 1.5");
  const Outcome outcome =
      folder.run(R"sh(TERM=xterm python3 -c "import pty; pty.spawn(['bash', 'job'])")sh");
  CHECK_THAT(outcome.out,
             Contains("\r[") && Contains("] error") && Contains("rungs)\x1b[K\r\x1b[K"));
}

TEST_CASE("merge combines scans point by point, and names the files that it refuses") {
  const Folder folder;
  const std::string solve = solve_odderon + "--format json --lambda ";
  REQUIRE(folder
              .run("set -e\n" + solve + "1,2 --seed 1 --output a.json\n" + solve +
                   "1,2 --seed 2 --output 'b `c`.json'\n" + solve +
                   "1,3 --seed 3 --output d.json\n" + solve +
                   "1 --seed 4 --output e.json; cp b*.json copy.json")
              .status == 0);
  const Outcome merged = folder.run("reggeon merge a.json b*.json --format json --title Both");
  REQUIRE(merged.status == 0);
  const std::vector<Result> points = from_json(merged.out);
  REQUIRE(points.size() == 2);
  CHECK(points[1].problem.lambda == 2);
  CHECK(points[1].seeds == std::vector<std::uint64_t>{1, 2});
  CHECK(points[1].options.title == "Both");

  const std::map<std::string, std::string> refusals{
      {"a.json b*.json copy.json", "'b `c`.json' with 'copy.json'"},
      {"a.json d.json", "'a.json' with 'd.json' at point 2"},
      {"a.json e.json", "2 and 1 problems"},
      {"a.json absent.json", "'absent.json'"},
      {"a.json copy.json --output a.json", "would replace 'a.json'"},
      {"", "needs the files"}};
  for (const auto& [arguments, message] : refusals) {
    const Outcome refused = folder.run("reggeon merge " + arguments);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains(message));
  }
}
