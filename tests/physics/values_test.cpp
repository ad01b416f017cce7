// The solver's values, against references, exact results and second methods.
#include "model/chain.hpp"
#include "model/names.hpp"
#include "runtime/exact/exact.hpp"
#include "runtime/execution/processor.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "tests/harness/problems.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <numbers>

namespace reggeon::test {
namespace {

using nlohmann::json;

Problem problem_of(const json& reference) {
  Problem problem;
  problem.kernel = reference["kernel"];
  problem.chain = parse_name<Topology>(reference["chain"].get<std::string>());
  problem.lambda = reference["lambda"];
  problem.top = momenta(reference["top"]);
  problem.bottom = momenta(reference.value("bottom", json::array()));
  problem.bottom_impact = reference.value("bottom_impact", "");
  problem.word = reference.value("word", "");
  problem.rapidities.clear();
  for (const json& row : reference["sums"]) {
    problem.rapidities.push_back(row[0]);
  }
  return problem;
}

/// The sum of all single words of one length, each through its own function and with its own seed.
Measurement sum_of_words(Problem problem, std::size_t rungs, Options options) {
  const Chain chain{problem.top.size(), problem.chain};
  Measurement total;
  Word word(rungs);
  do {
    problem.word = spell(chain, word);
    ++options.seed;
    const Estimate estimate = solve(problem, options).estimates[0];
    total = {total.value + estimate.value, std::hypot(total.error, estimate.error)};
  } while (next_word(chain, word));
  return total;
}

void check_words_against_loop(Problem problem, std::size_t rungs) {
  CAPTURE(rungs);
  problem.max_rungs = rungs;
  const Order order = solve(problem, accuracy(1e-3)).estimates[0].orders.back();
  Options options = accuracy(1e-2);
  options.abs_error = 3e-4 * std::abs(order.value);
  const Measurement words = sum_of_words(problem, rungs, options);
  CHECK(std::abs(pull(words, order)) < 4);
  CHECK(std::hypot(words.error, order.error) < 0.01 * std::abs(order.value));
}

#if REGGEON_GENERATOR
TEST_CASE("sums agree with the reference values, and the pulls of single orders are noise") {
  const json cases = json::parse(
      read_file(REGGEON_SOURCE "/tests/physics/reference.json", limits::text_bytes))["cases"];
  std::vector<double> pulls;
  std::uint64_t seed = 0;
  for (const json& reference : cases) {
    INFO(reference["name"]);
    const Problem problem = problem_of(reference);
    const bool slow =
        problem.word.empty() && (problem.kernel == "printed" || reference["name"] == "blv-odderon");
    const Result result = solve(problem, accuracy(slow ? 5e-3 : 1e-3, ++seed));
    CHECK(result.converged());
    for (std::size_t y = 0; y < result.estimates.size(); ++y) {
      const Estimate& estimate = result.estimates[y];
      const json& row = reference["sums"][y];
      CHECK(std::abs(pull(estimate, Measurement{row[1], row[2]})) < 4);
      for (const json& order :
           estimate.rapidity == 3 ? reference.value("orders_at_3", json::array()) : json::array()) {
        const std::size_t index = order[0].get<std::size_t>() - estimate.orders[0].rungs;
        pulls.push_back(pull(estimate.orders.at(index), Measurement{order[1], order[2]}));
      }
    }
  }
  REQUIRE(pulls.size() == 72);
  double mean = 0;
  double mean_square = 0;
  for (const double value : pulls) {
    mean += value / 72;
    mean_square += value * value / 72;
  }
  CHECK(std::abs(mean) < 0.45);
  CHECK(mean_square == Approx(1.1).margin(0.6));
}

TEST_CASE("the single diagrams of orders 2 to 5 add up to the loop's value") {
  for (std::size_t rungs = 2; rungs <= 5; ++rungs) {
    check_words_against_loop(odderon(), rungs);
  }
}

TEST_CASE("single diagrams add up to the loop's value on other chains and under a fold") {
  Problem problem = odderon();
  problem.top = {{10, 0}, {-20, 0}, {14, 0}, {0, 7}};
  problem.bottom = {{20, 0}, {-25, 6}, {9, -4}, {0, 5}};
  check_words_against_loop(problem, 3);
  problem.chain = Topology::open;
  check_words_against_loop(problem, 4);

  problem = odderon();
  problem.top = {{10, 0}, {-4, 3}};
  problem.bottom = {{0, 12}, {6, -9}};
  check_words_against_loop(problem, 3);
  problem.bottom.clear();
  problem.bottom_impact = "sq(p1)/(sq(p1) + sq(p2))";
  check_words_against_loop(problem, 1);
  check_words_against_loop(problem, 3);
}

TEST_CASE("the soft-reggeon channel leaves the value of `printed` as single diagrams give it") {
  // Single words are sampled without that channel. Small momenta give it much to do.
  Problem problem = odderon();
  problem.kernel = "printed";
  problem.reggeon_cutoff = 0.3;
  problem.top = {{4, 0}, {-2, 1}, {3, -2}, {0, 3}};
  problem.bottom = {{5, 1.5}, {-3.5, 1}, {2, -2.5}, {1.5, 2}};
  problem.chain = Topology::open;
  check_words_against_loop(problem, 4);
  problem.chain = Topology::closed;
  check_words_against_loop(problem, 4);
}

TEST_CASE("folds match exact results at other spins, points and chains") {
  Problem problem;
  problem.top = {{3, 2}, {-0.5, 1}, {-2.5, -3}};
  problem.lambda = 0.003;
  problem.rapidities = {1.5};
  for (const auto& [spin, gamma] : {std::pair(1, 0.1), std::pair(3, 0.4)}) {
    problem.bottom_impact = "0";
    for (int j = 1; j <= 3; ++j) {
      problem.bottom_impact += fmt::format(" + sq(p{0})^{1}*cos({2}*angle(p{0}))", j, gamma, spin);
    }
    const double exact = exact::blv_odderon(problem.top, spin, gamma, 0.3);
    CHECK(std::abs(pull(solve(problem, accuracy(5e-3)).estimates[0], Measurement{exact, 0})) < 4);
  }

  // The gluon reggeizes, so ω(q) is the slope, and dividing it out leaves 1.
  problem.top.pop_back();
  problem.chain = Topology::open;
  problem.bottom_impact = "1";
  const Estimate gluon = solve(problem, accuracy(1e-3)).estimates[0];
  const double omega = -0.1 * std::log(15.25 / (0.003 * 0.003));
  CHECK(std::abs(pull(gluon.reduced.value(), Measurement{1, 0})) < 4);
  CHECK(std::abs(pull(gluon.slope.value(), Measurement{omega, 0})) < 4);
  CHECK(gluon.slope->error < 2e-3);
}

TEST_CASE("a kernel with Gaussian rungs gives its closed form for two to eight reggeons") {
  // With a constant trajectory and the rung c exp(-k²)/π on each of L links, a fold with 1 is
  // exp((N ω + L c exp(-λ²)) Y). This holds the sampler's constants to account, chain by chain.
  Problem problem;
  problem.kernel_text = "rung = '0.3*exp(-sq(k))/pi'\ntrajectory = '-0.1'";
  problem.bottom_impact = "1";
  problem.lambda = 0.1;
  problem.reggeon_cutoff = 0;
  problem.rapidities = {0, 2};
  problem.top = {{1, 0.5}};
  while (problem.top.size() < limits::reggeons) {
    const auto j = static_cast<double>(problem.top.size());
    problem.top.push_back({std::cos(j), std::sin(2 * j)});
    problem.chain = problem.top.size() % 2 == 0 ? Topology::closed : Topology::open;
    const double reggeons = j + 1;
    const double links = problem.chain == Topology::closed ? reggeons : j;
    const Result result = solve(problem, accuracy(2e-3));
    CHECK(result.estimates[0].value == Approx(1));
    const double exact = std::exp(2 * (0.3 * links * std::exp(-0.01) - 0.1 * reggeons));
    CHECK(std::abs(pull(result.estimates[1], Measurement{exact, 0})) < 4);
  }
}

TEST_CASE("with Gaussian rungs, the Green function of an open chain is a product over its links") {
  // Each link carries a fixed total K, as a random walk of one or more Gaussian steps.
  Problem problem;
  problem.kernel_text = "rung = '0.5*exp(-sq(k))/pi'\ntrajectory = '0'";
  problem.chain = Topology::open;
  problem.lambda = 1e-3;
  problem.reggeon_cutoff = 0;
  problem.rapidities = {1};
  problem.top = {{2, 1}};
  problem.bottom = {{2, 1}};
  double exact = 1;
  while (problem.top.size() < limits::reggeons) {
    const auto j = static_cast<double>(problem.top.size());
    const Momentum total{std::cos(j), 0.5 * std::sin(3 * j)};
    problem.bottom.back() = {problem.bottom.back().x + total.x, problem.bottom.back().y + total.y};
    problem.top.push_back({j, -2});
    problem.bottom.push_back({j - total.x, -2 - total.y});
    double link = 0;
    for (double n = 1, poisson = 0.5; n < 30; poisson *= 0.5 / ++n) {
      link +=
          poisson * std::exp(-(total.x * total.x + total.y * total.y) / n) / (std::numbers::pi * n);
    }
    exact *= link;
    CHECK(std::abs(pull(solve(problem, accuracy(4e-3)).estimates[0], Measurement{exact, 0})) < 4);
  }
}

TEST_CASE("every vector width gives the same value, to single precision") {
  Problem amplitude;
  amplitude.top_impact = amplitude.bottom_impact = "sq(p1)*sq(p2)*exp(-sq(p1) - sq(p2))";
  amplitude.transfer = {0.5, 0};
  amplitude.lambda = 0.1;
  amplitude.rapidities = {1};
  for (const Problem& problem : {odderon(), amplitude}) {
    Options options = accuracy(0.1);
    const Estimate widest = solve(problem, options).estimates[0];
    for (options.vector_width = 1; options.vector_width < widest_vector();
         options.vector_width *= 2) {
      const Estimate narrow = solve(problem, options).estimates[0];
      CHECK(narrow.value == Approx(widest.value).epsilon(2e-5).scale(0));
    }
  }
}
#endif

TEST_CASE("the sum settles as lambda falls") {
  std::vector<Problem> problems(4, odderon());
  problems[1].lambda = 0.1;
  problems[2].lambda = 0.01;
  problems[3].lambda = 0.001;
  const std::vector<Result> results = scan(problems, accuracy(7e-4));
  const Estimate& last = results[3].estimates[0];
  CHECK(pull(results[0].estimates[0], last) < -3);
  CHECK(std::abs(pull(results[1].estimates[0], last)) < 4);
  CHECK(std::abs(pull(results[2].estimates[0], last)) < 4);
  CHECK(last.orders.size() > 30);
}

TEST_CASE("reversal holds for momenta of very different sizes") {
  Problem problem = odderon({2});
  problem.top = {{300, 40}, {-1.5, 2}, {-290, -35}};
  problem.bottom = {{2, -1}, {30, 25}, {-23.5, -17}};
  const Estimate forward = solve(problem, accuracy(3e-3)).estimates[0];
  std::swap(problem.top, problem.bottom);
  const Estimate backward = solve(problem, accuracy(3e-3, 2)).estimates[0];
  double ratio = 1;
  for (std::size_t j = 0; j < 3; ++j) {
    ratio *= std::pow(std::hypot(problem.top[j].x, problem.top[j].y) /
                          std::hypot(problem.bottom[j].x, problem.bottom[j].y),
                      2);
  }
  CHECK(std::abs(pull(backward, Measurement{ratio * forward.value, ratio * forward.error})) < 4);
}

TEST_CASE("the slope is the derivative of the values, on even and uneven rapidities") {
  const Result even = solve(odderon({1.99, 2, 2.01}), accuracy(1e-2));
  const double difference = std::log(even.estimates[2].value / even.estimates[0].value) / 0.02;
  CHECK(even.estimates[1].slope.value().value == Approx(difference).margin(1e-4));
  const Result uneven = solve(odderon({2.01, 1.99, 2}), accuracy(1e-2));
  CHECK(uneven.estimates[2].value == Approx(even.estimates[1].value).epsilon(1e-12).scale(0));
}

} // namespace
} // namespace reggeon::test
