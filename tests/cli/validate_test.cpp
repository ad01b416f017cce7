#include "cli/validation/checks.hpp"
#include "runtime/exact/exact.hpp"
#include "tests/cli/sample.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

#include <numbers>

using namespace reggeon;
using namespace reggeon::test;
using Catch::Contains;
using std::numbers::pi;

TEST_CASE("digamma and the BFKL eigenvalue take their known values") {
  CHECK(exact::digamma(1).real() == Approx(-std::numbers::egamma).epsilon(1e-13));
  for (const double nu : {0.3, 2.0, 50.0}) {
    CHECK(exact::digamma({0.5, nu}).imag() == Approx(pi / 2 * std::tanh(pi * nu)).epsilon(1e-13));
  }
  CHECK(exact::chi(0, 0.5) == Approx(4 * std::numbers::ln2).epsilon(1e-13));
  CHECK(exact::chi(1, 0.5) == Approx(0).margin(1e-13));
}

TEST_CASE("the exact results equal those of a separate program") {
  // From the scalar prototype that preceded this code, at ᾱ = 0.2, Y = 1 and 3.
  const auto near = [](double value) { return Approx(value).epsilon(1e-7).scale(0); };
  CHECK(exact::forward_pomeron({10, 0}, {0, 20}, 0.2) == near(3.8220922e-05));
  CHECK(exact::forward_pomeron({10, 0}, {0, 20}, 0.6) == near(0.00017168848));
  CHECK(exact::bootstrap({2, 3}, 0.01, 0.2) == near(0.30803897));
  CHECK(exact::bootstrap({2, 3}, 0.01, 0.6) == near(0.029229204));
  const std::vector<Momentum> top{{4, 0}, {-2, 0.5}, {-2, -0.5}};
  CHECK(exact::blv_odderon(top, 1, 0.25, 0.2) == near(-0.81125596));
  CHECK(exact::blv_odderon(top, 1, 0.25, 0.6) == near(-0.8644875));
}

TEST_CASE("at small rapidity the exact results reduce to their first terms") {
  // One rung, with k = p' - p: ᾱY p² / (π k² p'²). The delta function must leave no trace.
  CHECK(exact::forward_pomeron({12, 5}, {4, 6}, 1e-6) / 1e-6 ==
        Approx(169 / (pi * 65 * 52)).epsilon(1e-4));
  // No rung: ∫ d²p exp(-2p²).
  CHECK(exact::pomeron_amplitude(0) == Approx(pi / 2).epsilon(1e-12));
}

TEST_CASE("a comparison is judged by its pull, and a run that was cut short does not pass") {
  Result result = sample(sample_odderon(), {.precision = 0.01});
  const auto outcome = [&](double factor) {
    const cli::Check check{"", result.problem, {}, result.problem, factor};
    return cli::name(cli::compare(check, result, result).at(0).outcome);
  };
  CHECK(outcome(1.05) == "agrees");
  CHECK(outcome(1.07) == "disagrees");
  CHECK(outcome(0.93) == "disagrees");
  result.stop = Stop::time_limit;
  CHECK(outcome(1) == "imprecise");
  CHECK(outcome(1.07) == "disagrees");
}

TEST_CASE("validate passes for the built-in kernel") {
  const Outcome outcome = run("reggeon validate --rel-error 0.005");
  INFO(outcome.out << outcome.err);
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, Contains(REGGEON_GENERATOR ? "38 agree" : "22 agree") &&
                              Contains(REGGEON_GENERATOR ? "0 skipped" : "12 skipped"));
}

TEST_CASE("validate says what it skips, and refuses what it does not know") {
  const Outcome skipping =
      run("reggeon validate --backend aot --check bootstrap --check scaling --format json");
  CHECK(skipping.status == 0);
  CHECK_THAT(skipping.out, Contains(R"("outcome": "skipped")") && Contains(R"("pull": )"));
  CHECK_THAT(run("reggeon validate --check bootsrap").err, Contains("bootstrap"));
  CHECK(run("reggeon validate --kernel absent.toml").status == 2);
}

#if REGGEON_GENERATOR
TEST_CASE("validate fails for a kernel whose rung is 2% too large") {
  const Outcome outcome = run(R"(
    sed 's/^rung = "/rung = "1.02 * /' "$SOURCE/kernels/bkp.toml" > large.toml
    reggeon validate --kernel large.toml --rel-error 0.01 > table
    echo "status $?"
    awk '$NF == "disagrees" && $2 > 1 { print $1 }' table)");
  CHECK(outcome.out == "status 1\nforward-pomeron\nforward-pomeron-oblique\nbootstrap\n"
                       "blv-odderon\npomeron-amplitude\nlambda-independence\n");
}
#endif
