// How a run stops, what it says, and whether its errors are honest.
#include "runtime/orders/estimates.hpp"
#include "tests/harness/problems.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <array>
#include <numbers>
#include <numeric>

namespace reggeon::test {
namespace {

using Catch::Contains;

std::string warnings(const Result& result) {
  std::string text;
  for (const std::string& warning : result.warnings) {
    text += warning + '\n';
  }
  return text;
}

TEST_CASE("the digits do not depend on the number of threads") {
  Options options = accuracy(2e-3);
  options.backend = Backend::aot;
  options.threads = 1;
  const Result one = solve(odderon({1, 5.5}), options);
  options.threads = 2;
  const Result two = solve(odderon({1, 5.5}), options);
  CHECK(one.estimates[1].value == two.estimates[1].value);
  CHECK(one.estimates[1].error == two.estimates[1].error);
  options.seed = 2;
  CHECK(solve(odderon({1, 5.5}), options).estimates[1].value != one.estimates[1].value);
}

TEST_CASE("errors of the value and the slope cover the truth as often as they should") {
  constexpr int seeds = 200;
  Options options = accuracy(1e-4, 1000);
  options.backend = Backend::aot;
  const Estimate truth = solve(odderon({2}), options).estimates[0];
  options.rel_error = 1.5e-3;
  std::array<std::vector<double>, 2> pulls;
  for (options.seed = 1; options.seed <= seeds; ++options.seed) {
    const Estimate estimate = solve(odderon({2}), options).estimates[0];
    pulls[0].push_back(pull(estimate, truth));
    pulls[1].push_back(pull(estimate.slope.value(), truth.slope.value()));
  }
  for (const std::vector<double>& list : pulls) {
    const auto within = [&](double sigmas) {
      return static_cast<double>(
                 std::ranges::count_if(list, [&](double p) { return std::abs(p) < sigmas; })) /
             seeds;
    };
    // Three standard deviations of these counts.
    CHECK(within(1) == Approx(0.683).margin(0.1));
    CHECK(within(2) > 0.91);
    CHECK(std::abs(std::accumulate(list.begin(), list.end(), 0.0)) / seeds < 0.3);
  }
}

TEST_CASE("a truncated sum reports the tail that it leaves out") {
  Problem problem = odderon({5.5});
  const Estimate whole = solve(problem, accuracy(2e-3)).estimates[0];
  CHECK(whole.error == whole.statistical_error + whole.tail.value());
  CHECK(*whole.tail < 0.03 * whole.error);

  problem.max_rungs = 14;
  const Result cut = solve(problem, accuracy(2e-3));
  const Estimate& part = cut.estimates[0];
  CHECK(cut.converged());
  CHECK(part.orders.back().rungs == 14);
  CHECK(part.error == part.statistical_error);
  CHECK(part.tail.value() / (whole.value - part.value) == Approx(1.3).margin(0.55));
  CHECK_THAT(warnings(cut), Contains("stops at 14 rungs"));
}

TEST_CASE("the tail of a Poisson series is never underestimated") {
  for (const double mean : {0.5, 3.0, 20.0, 60.0}) {
    std::vector<Order> orders;
    double term = std::exp(-mean);
    for (double left = 1; left > 1e-9; term *= mean / static_cast<double>(orders.size())) {
      orders.push_back({orders.size(), term, 0, 1, {}, 0});
      left -= term;
      const Estimate estimate = summarise(1, orders, {});
      CHECK(estimate.tail.has_value() == (orders.size() >= orders_for_tail));
      CHECK(estimate.tail.value_or(1) >= 0.99 * left);
    }
  }
}

TEST_CASE("a run that is stopped early has an error that covers the missing orders") {
  Problem problem = odderon();
  problem.lambda = 0.01;
  Options options;
  options.time_limit = 1e-9;
  for (const auto max_rungs : {std::optional<std::size_t>(), std::optional<std::size_t>(40)}) {
    problem.max_rungs = max_rungs;
    const Result result = solve(problem, options);
    CHECK(result.stop == Stop::time_limit);
    CHECK(result.estimates[0].value < 1e-7);
    CHECK(result.estimates[0].value + result.estimates[0].error > 1.52e-6);
  }
  Observer observer;
  observer.interrupted = [] { return true; };
  CHECK(solve(odderon(), {}, observer).stop == Stop::interrupted);
}

TEST_CASE(
    "the error counts what a run of `printed` tends to miss, and that of `bkp` needs nothing") {
  Problem problem = odderon({5.5});
  CHECK(solve(problem, accuracy(0.02)).estimates[0].systematic_error == 0);
  problem.kernel = "printed";
  double part = 0;
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const Estimate estimate = solve(problem, accuracy(0.02, seed)).estimates[0];
    part += estimate.systematic_error / estimate.statistical_error / 4;
  }
  CHECK(part == Approx(0.6).margin(0.4));
}

TEST_CASE("a word without a junction is exactly zero, with the reason") {
  Problem problem = odderon();
  problem.word = "MMM";
  const Result result = solve(problem);
  CHECK(result.converged());
  CHECK(result.estimates[0].value == 0);
  CHECK(result.estimates[0].error == 0);
  CHECK_THAT(warnings(result), Contains("no junction"));
}

TEST_CASE("without a reggeon cutoff there is a warning just where the integral diverges") {
  const auto said = [](const std::string& kernel, double rapidity, const std::string& word = "") {
    Problem problem = odderon({rapidity});
    problem.kernel = kernel;
    problem.word = word;
    problem.reggeon_cutoff = 0;
    Options options;
    options.time_limit = 1e-9;
    return warnings(solve(problem, options));
  };
  CHECK_THAT(said("bkp", 9.5), !Contains("diverges"));
  CHECK_THAT(said("bkp", 10), Contains("Regge factor"));
  CHECK_THAT(said("printed", 1), Contains("reggeon 2 can be soft between a rung L and a rung M"));
  CHECK_THAT(said("printed", 1, "LRM"), Contains("diverges"));
  CHECK_THAT(said("printed", 1, "MRL"), !Contains("diverges"));
  CHECK_THAT(said("printed", 1, "LM"), !Contains("diverges"));
}

#if REGGEON_GENERATOR
Problem fold(const std::string& impact, std::vector<Momentum> top = {{3, 1}, {-1, 2}}) {
  Problem problem;
  problem.top = std::move(top);
  problem.bottom_impact = impact;
  problem.lambda = 0.1;
  problem.rapidities = {1};
  return problem;
}

TEST_CASE("an impact factor that makes the integral diverge is refused") {
  const Options loose = accuracy(0.05);
  CHECK_THROWS_WITH(solve(fold("sq(p1)")), Contains("diverges for large bottom momenta p1 and p2"));
  CHECK_THROWS_WITH(solve(fold("exp(sq(p1))")), Contains("diverges"));
  CHECK_THROWS_WITH(solve(fold("sq(p1)^0.95")), Contains("too slowly"));
  CHECK_THROWS_WITH(solve(fold("1/sq(p2)")),
                    Contains("logarithmically where the bottom momentum p2 is soft"));
  CHECK(solve(fold("sq(p1)^0.6 + sq(p1)^-0.4"), loose).converged());

  Problem forward = fold("1", {{3, 1}, {-3, -1}});
  CHECK_THROWS_WITH(solve(forward), Contains("is soft"));
  forward.reggeon_cutoff = 0.5;
  CHECK_THAT(warnings(solve(forward, loose)), Contains("finite only through the reggeon cutoff"));

  Problem amplitude = fold("sq(p1)*exp(-sq(p1))", {});
  amplitude.transfer = {0, 0};
  amplitude.top_impact = "exp(-sq(p1))";
  CHECK_THROWS_WITH(solve(amplitude), Contains("top momentum p1 is soft"));
  amplitude.top_impact = "sq(p1)";
  CHECK_THROWS_WITH(solve(amplitude), Contains("large top momenta"));
  amplitude.top_impact = "sq(p1)/(1 + sq(p1))";
  CHECK(solve(amplitude, loose).converged());
}

TEST_CASE("divergences of several momenta together, and of a kernel, are refused too") {
  Problem amplitude = fold("sq(p1)*sq(p2)*sq(p3)/(sq(p1) + sq(p2) + sq(p3) + 1)^2.5", {});
  amplitude.top_impact = amplitude.bottom_impact;
  amplitude.transfer = {0, 0};
  CHECK_THROWS_WITH(solve(amplitude), Contains("large top momenta p1, p2, p3"));
  amplitude.top_impact = amplitude.bottom_impact =
      "exp(-sq(p1) - sq(p2) - sq(p3))*(sq(p1)*sq(p2)*sq(p3))^0.15";
  CHECK_THROWS_WITH(solve(amplitude), Contains("each of the top momenta"));
  CHECK_THROWS_WITH(solve(fold("(sq(p1) + sq(p2) + sq(p3))^-3", {{10, 0}, {-20, 3}, {10, -3}})),
                    Contains("each of the bottom momenta"));

  Problem green = odderon();
  green.kernel_text = "rung = 'alpha_bar/sqrt(sq(k) + 1)'\ntrajectory = '0'";
  CHECK_THROWS_WITH(solve(green), Contains("The kernel's rung has to fall faster"));

  Problem uncut = fold("sq(p1)^0.3", {{1, 0}, {-1, 0}});
  uncut.reggeon_cutoff = 0;
  uncut.max_rungs = 1;
  CHECK_THAT(warnings(solve(uncut, accuracy(0.5))), !Contains("diverges"));
  uncut.rapidities = {2};
  CHECK_THAT(warnings(solve(uncut, accuracy(0.5))), Contains("outgrows the impact factor"));
}

TEST_CASE("a kernel whose scale is far above the momenta is still found") {
  // n Gaussian steps of width m end near the origin with the density 1/(π n m²).
  Problem problem;
  problem.kernel_text = "rung = '0.5/(pi*1e8)*exp(-sq(k)/1e8)'\ntrajectory = '0'";
  problem.top = {{10, 0}, {0, 10}};
  problem.bottom = {{17, 0}, {-7, 10}};
  problem.rapidities = {2};
  double exact = 0;
  for (double n = 1, poisson = 2; n < 30; poisson *= 2 / ++n) {
    exact += poisson / (std::numbers::pi * n * 1e8);
  }
  CHECK(std::abs(pull(solve(problem, accuracy(2e-3)).estimates[0], Measurement{exact, 0})) < 4);
}

TEST_CASE("a sum does not end before the peak of its orders, and a sum of zeros gets a warning") {
  // The forward pomeron at ᾱY = 3 is 0.068, but its first ten orders are below 1e-12.
  Problem problem;
  problem.top = {{10, 0}, {-10, 0}};
  problem.bottom = {{0, 20}, {0, -20}};
  problem.lambda = 1e-3;
  problem.rapidities = {15};
  Options options;
  options.abs_error = 1;
  for (options.seed = 5; options.seed <= 6; ++options.seed) {
    CHECK(solve(problem, options).estimates[0].orders.size() > 55);
  }
  CHECK_THAT(warnings(solve(fold("0"))), Contains("every weight was 0"));
}

TEST_CASE("a value that is zero by symmetry ends the run, and points to an absolute target") {
  const Problem odd = fold("cross(p1, p2)/(1 + sq(p1))", {{3, 0}, {-1, 0}});
  const Result result = solve(odd);
  CHECK(result.stop == Stop::out_of_reach);
  CHECK_THAT(warnings(result), Contains("--abs-error"));
  CHECK(std::abs(pull(result.estimates[0], Measurement{})) < 4);

  Options options;
  options.abs_error = 10 * result.estimates[0].error;
  CHECK(solve(odd, options).converged());
}

TEST_CASE("a weight that is not finite stops the run, and names the word and the point") {
  Problem problem = odderon();
  problem.kernel_text = "rung = 'alpha_bar/sq(k) * sqrt(2000 - sq(k))'\ntrajectory = '0'";
  CHECK_THROWS_WITH(solve(problem), Contains("the kernel's rung") && Contains("rung 3 at y/Y") &&
                                        Catch::Matches("[^]*The word is [LMR]{3},[^]*"));
  // A NaN must not slip through min or max.
  problem.kernel_text =
      "rung = 'alpha_bar/sq(k)'\ntrajectory = 'max(-1, min(0, log(sq(p) - 150)))'";
  CHECK_THROWS_WITH(solve(problem), Contains("the kernel's trajectory"));
}

TEST_CASE("a result that rests on a few points gets a warning") {
  // A narrow peak in the kernel, at a place that the sampler knows nothing of.
  Problem problem = fold("exp(-sq(p1)/100)");
  problem.kernel_text =
      "rung = '1/(1e-9 + (sq(a + k) - 5)^2 + (sq(b - k) - 9)^2)^2'\ntrajectory = '0'";
  problem.max_rungs = 1;
  Options options;
  options.abs_error = 1e30;
  const Result result = solve(problem, options);
  CHECK_THAT(warnings(result), Contains("a few points"));
  CHECK(result.stop == Stop::unreliable);
  const Estimate& estimate = result.estimates[0];
  CHECK(estimate.error > 2 * estimate.statistical_error);
  CHECK(from_json(to_json({result}))[0].estimates[0].systematic_error == estimate.systematic_error);
  CHECK(solve(odderon()).warnings.empty());
}
#endif

} // namespace
} // namespace reggeon::test
