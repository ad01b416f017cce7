#include "tests/harness/shell.hpp"

#include <reggeon/diagrams.hpp>

#include <catch2/catch.hpp>

namespace reggeon::test {
namespace {

using Catch::Contains;

const std::string solve_odderon =
    R"(reggeon solve --top "10,0 -20,0 14,0" --bottom "20,0 -25,0 9,0" --rapidity 3 --rel-error 0.01)";

/// Up to rounding, both back ends see the same points.
void check_same_value(const Folder& folder, const std::string& command, const std::string& aot) {
  const std::string value =
      R"( --format json | grep -m 1 '"value"' | tr -dc '0-9.e+-' | cut -c 2-)";
  const Outcome compiled = folder.run(command + " " + aot + value);
  INFO(compiled.err);
  CHECK(
      std::stod(compiled.out) ==
      Approx(std::stod(folder.run(command + " --backend jit" + value).out)).epsilon(1e-6).scale(0));
}

TEST_CASE("generated/ is not stale") {
  const Outcome outcome =
      run("$SOURCE/scripts/regenerate fresh >/dev/null && diff -rq fresh $SOURCE/generated");
  INFO("run scripts/regenerate\n" << outcome.out << outcome.err);
  CHECK(outcome.status == 0);
}

TEST_CASE("emitted bytes are the same in every process") {
  const Outcome outcome = run(R"x(
    for i in 1 2 3 4 5 6; do
      reggeon emit --kernel $SOURCE/kernels/massive.toml --max-rungs 3 --out $i \
        --bottom-impact "(sq(p1) - sq(p2))*(dot(p3 - p1, p2) - m)^3/(lambda - cross(p2, p1) - sq(p3 - p2))" >/dev/null
      cat $i/*.* $i/plain/* | cksum
    done | uniq | wc -l; grep -c '^void word_' 1/diagrams_000.cpp)x");
  CHECK(outcome.out == "1\n39\n");
}

TEST_CASE("emit writes the 1,074 diagrams up to six rungs, and replaces only its own files") {
  const Folder folder;
  CHECK(folder
            .run("reggeon emit --max-rungs 6 --out lib >/dev/null; cat lib/diagrams_* | grep -c "
                 "'^void word_'")
            .out == "1074\n");
  folder.write("lib/diagrams_mine.cpp", "mine");
  CHECK(folder
            .run("reggeon emit --word LM --word RRRRLLLR --out lib >/dev/null; LC_ALL=C ls lib | "
                 "xargs")
            .out ==
        "CMakeLists.txt diagrams_000.cpp diagrams_mine.cpp loops.cpp plain registry.cpp\n");

  folder.write("project/CMakeLists.txt", "mine");
  CHECK(folder.run("reggeon emit --max-rungs 2 --out project").status == 2);
  CHECK(folder.read("project/CMakeLists.txt") == "mine");
  const Outcome too_many = folder.run("reggeon emit --max-rungs 14 --out lib");
  CHECK(too_many.status == 2);
  CHECK_THAT(too_many.err, Contains("limit"));
}

TEST_CASE("the built-in emitted code gives the JIT's values") {
  const Folder folder;
  check_same_value(folder, solve_odderon, "--backend aot");
  check_same_value(folder, solve_odderon + " --kernel printed --word LMR", "--backend aot");
  check_same_value(folder, solve_odderon + " --kernel running --set mu=8", "--backend aot");
  check_same_value(
      folder,
      R"(reggeon solve --top "10,0 -10,0" --bottom "0,20 0,-20" --rapidity 1 --kernel nlo-qcd)",
      "--backend aot");
  const Outcome missing = folder.run(solve_odderon + " --backend aot --word LLMRM");
  CHECK(missing.status == 2);
  CHECK_THAT(missing.err, Contains("word/3/closed/fixed/LLMRM") && Contains("reggeon emit"));
}

TEST_CASE("a user's library builds with its CMake file, and serves only its own kernel") {
  const Folder folder;
  const Outcome built = folder.run(R"(
    set -e
    reggeon emit --kernel $SOURCE/kernels/massive.toml --word LLMRM --out lib
    cmake -S lib -B lib/build -DREGGEON_INCLUDE_DIR=$SOURCE/include -G Ninja
    cmake --build lib/build)");
  INFO(built.out << built.err);
  REQUIRE(built.status == 0);
  const std::string massive = solve_odderon + " --kernel $SOURCE/kernels/massive.toml --set m=2";
  const std::string library = " --backend aot --library lib/build/libkernel.so";
  check_same_value(folder, massive, library);
  check_same_value(folder, massive + " --word LLMRM", library);

  const Outcome other = folder.run(solve_odderon + library);
  CHECK(other.status == 2);
  CHECK_THAT(other.err, Contains("another kernel") && Contains("massive.toml"));
  CHECK(folder.run(massive + " --word LLMRM --backend aot").status == 2);
  CHECK(folder.run(solve_odderon + " --library lib/CMakeLists.txt").status == 2);
}

TEST_CASE("the library offers tree, audit and emit") {
  Problem problem;
  std::vector<std::string> words;
  const TreeOrder order = tree(problem, 2, [&](const TreeWord& found) {
    words.push_back(found.word);
    return words.size() < 4;
  });
  CHECK(order.diagrams == "9");
  CHECK(words == std::vector<std::string>{"LL", "LM", "LR", "ML"});

  problem.word = "LMR";
  problem.kernel = "printed";
  CHECK(tree(problem).junction == "LM");
  const Audit found = audit(problem, Syntax::ginsh);
  CHECK(found.passed());
  CHECK(found.infrared_finite == false);
  CHECK_THAT(found.document, Contains("p1x"));

  const Folder folder;
  CHECK(emit(problem, folder.path(), {.words = {"RM"}}).diagrams == 2);
  CHECK_THAT(folder.read("plain/example.cpp"), Contains("diagram_LMR("));
  problem.word.clear();
  CHECK(emit(problem, folder.path()).files.size() == 3);
  CHECK(std::filesystem::is_empty(folder.path() / "plain"));
}

TEST_CASE("a new kernel runs with no compiler on the PATH") {
  const Outcome outcome = run("PATH=$(dirname $(command -v reggeon)); " + solve_odderon +
                              " --kernel $SOURCE/kernels/running.toml");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, Contains("Reached the error target"));
}

} // namespace
} // namespace reggeon::test
