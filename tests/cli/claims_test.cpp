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

/// The same with the walkers, whose F goes as Y^`power`, and with orders `factor` times those.
std::vector<Result> with_limit(std::vector<Result> results, double power, double factor = 1) {
  for (const Problem& problem : large_rapidity_problems({})) {
    const bool is_limit = problem.lambda == 0;
    Result& result =
        results.emplace_back(is_limit ? sample_from_walkers(problem) : sample(problem));
    for (Estimate& sum : result.estimates) {
      sum.value = std::pow(sum.rapidity, power) * (is_limit ? 1 : factor);
      sum.error = 0.01 * sum.value;
    }
  }
  return results;
}

std::string_view verdict(const std::vector<Result>& results, std::string_view key,
                         const Sequel& sequel = {}) {
  const Claim& claim = *std::ranges::find(paper_claims(), key, &Claim::key);
  return name(claim.judge(find_studies(results, sequel).at(0)).verdict);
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
    CHECK(verdict(with_limit(results_for(as_claimed), -1), key) == "holds");
    CHECK(verdict(with_limit(results_for(contrary), -1), key) == "does not hold");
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

TEST_CASE("a sum is free of the cutoff only if its limit exists, and is what the orders near") {
  const std::vector<Result> flat = results_for({});
  CHECK(verdict(with_limit(flat, -1, 1.04), "lambda") == "holds");
  CHECK(verdict(with_limit(flat, -1, 1.07), "lambda") == "holds in part");
  CHECK(verdict(flat, "lambda") == "undecided");
  CHECK(verdict(flat, "lambda", {{}, {{"bkp", "it diverges."}}}) == "does not hold");
}

TEST_CASE("the fall at large rapidity is judged on the walkers") {
  const std::vector<Result> orders = results_for({});
  CHECK(verdict(orders, "steady-fall") == "not computed");
  CHECK(verdict(with_limit(orders, 0.1), "steady-fall") == "does not hold");
  CHECK(verdict(with_limit(orders, -0.03), "steady-fall") == "undecided");
  std::vector<Result> falling = with_limit(orders, -1);
  CHECK(verdict(falling, "steady-fall") == "holds");
  // Above the point before it, and still below the one at half its rapidity.
  falling.at(orders.size()).estimates.back().value *= 1.5;
  CHECK(verdict(falling, "steady-fall") == "holds in part");
  falling[orders.size()].stop = Stop::unreliable;
  CHECK(verdict(falling, "steady-fall") == "not computed");
  falling.resize(orders.size() + 1);
  CHECK(verdict(falling, "steady-fall") == "not computed");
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
