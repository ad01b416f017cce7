// The cards in examples/ and the kernels in kernels/ do what their comments say.
#include "tests/harness/shell.hpp"

#include <reggeon/reggeon.hpp>

#include <catch2/catch.hpp>

#include <cmath>

using namespace reggeon;
using Catch::Contains;

namespace {

/// The last rapidity of each point of the scan.
std::vector<Estimate> estimates(const std::string& card, const std::string& flags = "") {
  const test::Outcome outcome = test::run("ln -s $SOURCE/kernels; reggeon solve $SOURCE/examples/" +
                                          card + " --format json " + flags);
  INFO(card + ' ' + flags + '\n' + outcome.err);
  REQUIRE(outcome.status == 0);
  CHECK(outcome.err.find("warning") == std::string::npos);
  std::vector<Estimate> last;
  for (const Result& result : from_json(outcome.out)) {
    last.push_back(result.estimates.back());
  }
  return last;
}

double pull(const Estimate& one, const Estimate& other) {
  return std::abs(one.value - other.value) / std::hypot(one.error, other.error);
}

} // namespace

TEST_CASE("every example card reaches its target without a warning") {
  std::size_t cards = 0;
  for (const auto& card : std::filesystem::directory_iterator(REGGEON_SOURCE "/examples")) {
    if (card.path().extension() == ".toml") {
      ++cards;
      for (const Estimate& estimate : estimates(card.path().filename())) {
        CHECK(estimate.error < 0.021 * std::abs(estimate.value));
      }
    }
  }
  CHECK(cards >= 14);
}

TEST_CASE("the example kernels pass the audit, and their sums settle as lambda falls") {
  const std::string kernel = GENERATE("massive", "running");
  const test::Outcome audit =
      test::run("reggeon audit LMR --kernel $SOURCE/kernels/" + kernel + ".toml");
  CHECK(audit.status == 0);
  CHECK_THAT(audit.out, Contains("Proved: The dimension is GeV^-4") &&
                            Contains("no dependence on lambda") && Contains("is infrared finite"));
  const auto sums = estimates(
      "scan-lambda.toml", "--lambda 0.1,0.001 --rapidity 2 --kernel kernels/" + kernel + ".toml");
  CHECK(pull(sums.at(0), sums.at(1)) < 4);
}

TEST_CASE("the example kernels turn into bkp in their limits") {
  const Estimate bkp = estimates("diagram.toml").at(0);
  const auto with = [](const std::string& flags) { return estimates("diagram.toml", flags).at(0); };
  CHECK(pull(with("--kernel kernels/massive.toml --set m=1e-4"), bkp) < 4);
  CHECK(pull(with("--kernel kernels/running.toml --set nf=16.49999"), bkp) < 4);
  CHECK(pull(with("--kernel kernels/massive.toml"), bkp) > 10);
  CHECK(pull(with("--kernel kernels/running.toml"), bkp) > 10);
}

TEST_CASE("the massive gluon reggeizes with the trajectory of its loop integral") {
  // ω(q) = -ᾱ/4 (q² + m²) ∫ dx / (m² + x(1 - x)q²), at the card's q² = 13 and m = 2.
  constexpr int steps = 1000;
  double omega = 0;
  for (int i = 0; i < steps; ++i) {
    const double x = (i + 0.5) / steps;
    omega -= 0.2 / 4 * 17 / (4 + x * (1 - x) * 13) / steps;
  }
  const Estimate fold = estimates("bootstrap.toml", "--kernel kernels/massive.toml --set m=2")[0];
  CHECK(std::abs(fold.value - std::exp(3 * omega)) < 4 * fold.error);
}
