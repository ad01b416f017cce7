// The walkers' values, against exact results and the orders. The benchmark's part `values` has
// the same problems at tighter targets.
#include "runtime/execution/processor.hpp"
#include "tests/harness/walker_problems.hpp"

#include <catch2/catch.hpp>

namespace reggeon::test {
namespace {

void check_known(const KnownProblem& known, const Options& options) {
  INFO(known.name);
  const Result result = solve(known.problem, options);
  CHECK(result.converged());
  CHECK(result.warnings.empty());
  for (std::size_t y = 0; y < known.values.size(); ++y) {
    CAPTURE(known.problem.rapidities[y]);
    CHECK(std::abs(pull(result.estimates.at(y), known.values[y])) < 4);
  }
}

TEST_CASE("walkers follow the Green function to large rapidity") {
  check_known(large_rapidity_problem("paper-q4").at(20), accuracy(0.04));
  check_known(large_rapidity_problem("paper-q31"), accuracy(0.15));
}

TEST_CASE("walkers give the same value at every vector width, and with pseudo-random points") {
  const KnownProblem known = large_rapidity_problem("paper-q4").at(10);
  Options options = accuracy(0.04);
  for (options.vector_width = 2; options.vector_width < widest_vector();
       options.vector_width *= 2) {
    check_known(known, options);
  }
  options.vector_width = REGGEON_GENERATOR ? 1 : 2;
  options.sequence = Sequence::pseudo_random;
  check_known(known, options);
}

#if REGGEON_GENERATOR
TEST_CASE("walkers follow amplitudes to large rapidity") {
  for (const KnownProblem& known : large_rapidity_problems()) {
    if (known.problem.top.empty()) {
      check_known(known, accuracy(0.04));
    }
  }
}

TEST_CASE("walkers and orders agree at a fixed cutoff") {
  for (const auto& [name, problem] : problems_for_both_methods()) {
    INFO(name);
    Options options = accuracy(problem.bottom.empty() ? 8e-3 : 2e-2);
    const Result orders = solve(problem, options);
    options.method = MethodKind::walkers;
    const Result walkers = solve(problem, options);
    CHECK(walkers.converged());
    for (std::size_t y = 0; y < problem.rapidities.size(); ++y) {
      CHECK(std::abs(pull(walkers.estimates.at(y), orders.estimates.at(y))) < 4);
    }
  }
}

TEST_CASE("the bias of a population that is too small is in the error") {
  const KnownProblem known = large_rapidity_problem("odderon-across").at(40);
  Options options = accuracy(0.005);
  options.walkers = 4096;
  const Result result = solve(known.problem, options);
  const Estimate& estimate = result.estimates.at(0);
  CHECK(result.stop == Stop::out_of_reach);
  CHECK(estimate.systematic_error > 0.01 * estimate.value);
  CHECK(std::abs(pull(estimate, known.values[0])) < 4);
}

TEST_CASE("a long chain with populations too small to show their bias is not trusted") {
  Problem problem;
  problem.top = {{1, 0.2}, {-1, 0.1}, {1, -0.2}, {-1.2, 0}, {0.9, -0.2}, {-0.7, 0.1}};
  problem.bottom_impact = "dot(p1, p2)*dot(p3, p4)*dot(p5, p6)*exp(-(sq(p1) + sq(p2) + sq(p3) + "
                          "sq(p4) + sq(p5) + sq(p6))/6)";
  problem.lambda = 0;
  problem.rapidities = {4};
  Options options = accuracy(0.5);
  options.walkers = 4096;
  const Result result = solve(problem, options);
  CHECK(result.stop == Stop::unreliable);
  REQUIRE(result.warnings.size() == 1);
  CHECK_THAT(result.warnings[0], Catch::Contains("too small to show their own bias"));
}
#endif

} // namespace
} // namespace reggeon::test
