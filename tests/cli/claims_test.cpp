#include "cli/report/claims.hpp"
#include "cli/report/multiplicity.hpp"
#include "tests/cli/sample.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <array>

using namespace reggeon;
using namespace reggeon::cli;
using namespace reggeon::test;

namespace {

/// In the order of `study_problems`: two odderons, two pomerons, two smaller λ.
using Shapes = std::array<Shape, 6>;

std::vector<Result> results_for(const Shapes& shapes) {
  std::vector<Result> results;
  for (const Problem& problem : study_problems({})) {
    results.push_back(sample(problem, shapes.at(results.size())));
  }
  return results;
}

std::string_view verdict(const std::vector<Result>& results, std::string_view key) {
  const Claim& claim = *std::ranges::find(paper_claims(), key, &Claim::key);
  return name(claim.judge(find_studies(results).at(0)).verdict);
}

} // namespace

TEST_CASE("the measures of a multiplicity are those of a Poisson distribution") {
  const Estimate sum = sample(sample_odderon(), {.rate = 2, .precision = 0.01}).estimates[1];
  CHECK(mean_rungs(sum).value == Approx(2 + 6));
  CHECK(width(sum).value == Approx(std::sqrt(6)));
  // At a whole mean m, the terms m - 1 and m are equal.
  CHECK(peak_position(sum).value == Approx(2 + 5.5));
  // The tabulated chance of more than 11 and more than 12 at a mean of 6.
  CHECK(share_beyond(sum, 2 + 11).value == Approx(0.020092).epsilon(1e-4));
  CHECK(rungs_needed(sum, 0.0088275).value == Approx(2 + 12).epsilon(1e-4));
  double variance = 0;
  for (const Order& order : sum.orders) {
    variance += std::pow((static_cast<double>(order.rungs) - 8) * order.error / sum.value, 2);
  }
  CHECK(mean_rungs(sum).error == Approx(std::sqrt(variance)).epsilon(1e-3));
}

TEST_CASE("each verdict turns with the numbers") {
  const Shapes as_claimed{{{.size = 2, .rate = 0.8, .turn = 3.2},
                           {.size = 1, .rate = 1, .turn = 2.2},
                           {.rate = 2, .turn = 100},
                           {.rate = 2, .turn = 100},
                           {.size = 1},
                           {.size = 1.01}}};
  const Shapes contrary{{{.size = 1, .rate = 4, .turn = 2.2},
                         {.size = 2, .rate = 3.5, .turn = 3.2},
                         {.rate = 1, .turn = 0.9},
                         {.rate = 1, .turn = 0.9},
                         {.size = 1},
                         {.size = 1.03}}};
  for (const char* key :
       {"smaller", "peak-delayed", "later-maximum", "pomeron-grows", "fewer-rungs", "lambda"}) {
    INFO(key);
    CHECK(verdict(results_for(as_claimed), key) == "holds");
    CHECK(verdict(results_for(contrary), key) == "does not hold");
  }
  for (const char* key : {"fourteen-rungs", "eleven-rungs"}) {
    INFO(key);
    CHECK(verdict(results_for(as_claimed), key) == "holds");
    CHECK(verdict(results_for(contrary), key) == "holds in part");
  }

  std::vector<Result> results = results_for(as_claimed);
  for (const char* key : {"one-peak", "peak-moves", "broader", "rise-and-fall"}) {
    INFO(key);
    CHECK(verdict(results, key) == "holds");
  }
  CHECK(verdict(results, "peak-lower") == "holds in part");
  std::swap(results[0].estimates[2].orders, results[0].estimates[8].orders);
  results[1].estimates[0].orders[8].value = results[1].estimates[0].orders[0].value / 2;
  results[1].estimates[8].slope = Measurement{0.1, 0.001};
  for (const char* key : {"one-peak", "peak-moves", "broader", "rise-and-fall"}) {
    INFO(key);
    CHECK(verdict(results, key) == "holds in part");
  }
}

TEST_CASE("a difference within the errors decides nothing") {
  const Shapes shapes{{{.size = 1.02, .precision = 0.01}, {.size = 1, .precision = 0.01}}};
  CHECK(verdict(results_for(shapes), "smaller") == "undecided");
}

TEST_CASE("no claim is judged on a sum that lacks many of its orders") {
  std::vector<Result> results = results_for({});
  results[2].estimates[0].tail = results[2].estimates[0].value;
  CHECK(verdict(results, "fewer-rungs") == "not computed");
  results[0].estimates[0].tail.reset();
  CHECK(find_studies(results).empty());
}

TEST_CASE("claims are judged only on the paper's problems") {
  std::vector<Result> results = results_for({});
  results.resize(2);
  CHECK(verdict(results, "pomeron-grows") == "not computed");
  results[1].problem.max_rungs = 14;
  CHECK(find_studies(results).empty());
  results[1].problem.max_rungs.reset();
  results[1].problem.top[0].y = 1;
  CHECK(find_studies(results).empty());
}
