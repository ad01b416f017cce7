// Impact factors that cancel, are narrow or lie far apart: the right value, or the reason why not.
#include "api/preparation.hpp"
#include "runtime/sampling/rows.hpp"
#include "runtime/sampling/singularities.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "tests/harness/bumps.hpp"
#include "tests/harness/problems.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

#include <numbers>

namespace reggeon::test {
namespace {

using Catch::Contains;
using std::numbers::pi;

const std::string gaussian = "sq(p1)*exp(-sq(p1))";
const std::string two_bumps = gaussian + "+sq(p1)/1e7*exp(-sq(p1)/1e14)";
const std::string logarithm = "1 - log(1 + sq(p1))/sq(p1)";
const std::string photon =
    "1 - 4/sqrt(sq(p1)*(sq(p1) + 4)) * log((sqrt(sq(p1)) + sqrt(sq(p1) + 4))/2)";
const std::string proton = R"(
  0.4225/(0.4225 + sq(p1 + p2 + p3)) + 2*0.4225/(0.4225 + (sq(p1 - p2) + sq(p2 - p3) + sq(p3 - p1))/2)
  - 0.4225/(0.4225 + (sq(p1 - p2 - p3) + sq(p2 + p3) + sq(p1))/2)
  - 0.4225/(0.4225 + (sq(p2 - p1 - p3) + sq(p1 + p3) + sq(p2))/2)
  - 0.4225/(0.4225 + (sq(p3 - p1 - p2) + sq(p1 + p2) + sq(p3))/2))";
const std::string real_part = "T/(sq(k)*sq(a + k)*sq(b - k))/(4*pi)'\n";
const std::string definition_of_t =
    "\n[definitions]\nT = 'sq(a)*sq(b - k) + sq(a + k)*sq(b) - sq(a + b)*sq(k)'";

Problem amplitude(const std::string& impact, double rapidity, double lambda, double transfer = 0) {
  Problem problem;
  problem.top_impact = problem.bottom_impact = impact;
  problem.transfer = Momentum{transfer, 0};
  problem.rapidities = {rapidity};
  problem.lambda = lambda;
  return problem;
}

Problem fold(const std::string& impact, double rapidity, double lambda, double size = 1) {
  Problem problem;
  problem.top = {{size, 0}, {-size, 0}};
  problem.bottom_impact = impact;
  problem.rapidities = {rapidity};
  problem.lambda = lambda;
  return problem;
}

std::string said(const Result& result) {
  return fmt::format("{}", fmt::join(result.warnings, "\n"));
}

/// The problem as the walkers take it.
Problem in_the_limit(Problem problem) {
  problem.lambda = 0;
  return problem;
}

/// The run reaches its target without a word, and agrees.
void expect_run(const Problem& problem, Measurement exact, double target) {
  INFO(problem.bottom_impact << " at λ = " << problem.lambda);
  const Result result = solve(problem, accuracy(target));
  CHECK(result.converged());
  INFO(said(result));
  CHECK(result.warnings.empty());
  CHECK(std::abs(pull(result.estimates[0], exact)) < 4);
}

/// Both methods do.
void expect(const Problem& problem, Measurement exact, double target) {
  expect_run(problem, exact, target);
  expect_run(in_the_limit(problem), exact, target);
}

/// A model, and what keeps its functions alive.
struct Compiled {
  explicit Compiled(const Problem& problem)
      : prepared(prepare(check_problem(problem), functions)) {}

  [[nodiscard]] double bottom_at(const std::vector<Momentum>& momenta) const {
    Rows<double> in(2 * momenta.size());
    Rows<double> out(1);
    fill_momenta(in, 0, momenta);
    prepared.model.bottom_impact()(prepared.model.constants.data(), in[0], out[0]);
    return out[0][batch_size - 1];
  }

  Functions functions{settle_options({})};
  Prepared prepared;
};

TEST_CASE("impact: values keep six digits however far the formula cancels") {
  const Compiled with_logarithm(fold(logarithm, 1, 0.01));
  const Compiled with_photon(fold(photon, 1, 0.01));
  const Compiled with_cosine(fold("(1 - cos(sq(p1)))/sq(p1)/(1 + sq(p1))", 1, 0.01));
  const Compiled at_hard(fold("sq(p1)^0.75*(sqrt(1 + sq(p1)) - sqrt(sq(p1)))", 1, 0.01));
  for (int decade = 4; decade <= 22; ++decade) {
    const double p = 0.37 * std::pow(10.0, -decade);
    const std::vector<Momentum> soft = {{0.6 * p, 0.8 * p}, {-0.6 * p, -0.8 * p}};
    CHECK(with_logarithm.bottom_at(soft) / (p * p) == Approx(1.0 / 2).epsilon(2e-6));
    CHECK(with_photon.bottom_at(soft) / (p * p) == Approx(1.0 / 6).epsilon(2e-6));
    CHECK(with_cosine.bottom_at(soft) / (p * p) == Approx(1.0 / 2).epsilon(2e-6));
    CHECK(at_hard.bottom_at({{1 / p, 0}, {-1 / p, 0}}) * std::sqrt(p) == Approx(0.5).epsilon(2e-6));
  }
  // The hard momentum has lost the soft one, and the transfer 0.7 is no double.
  const Compiled meson(amplitude("1/(1 + 0.49) - 1/(1 + sq(p1 - p2))", 0, 0.01, 0.7));
  CHECK(meson.bottom_at({{1e-20, 0}, {0.7, 0}}) * 1e20 ==
        Approx(-2.8 / (1.49 * 1.49)).epsilon(2e-6));
}

// The values are Mellin integrals at λ = 0, and for the proton a separate integration.
TEST_CASE("impact: formulas that vanish by cancellation are accepted, and right") {
  expect(amplitude(logarithm, 0, 1e-4), {1.35075, 0}, 5e-3);
  expect(amplitude(logarithm, 1, 1e-4), {2.05618, 0}, 5e-3);
  expect(amplitude(photon, 0, 1e-9), {0.474066, 0}, 5e-3);
  expect(amplitude(photon, 1, 1e-4), {0.719906, 0}, 5e-3);
  expect(amplitude(proton, 0, 1e-3, 1), {9.192, 0.002}, 5e-3);
  CHECK(solve(amplitude(proton, 0, 1e-3), accuracy(0.02)).converged());
}

TEST_CASE("impact: a bounded formula survives the overflow of its parts") {
  expect(amplitude("sq(p1)*exp(sq(p1))/(1 + exp(sq(p1)))^2", 0, 1e-3), {pi / 12, 0}, 1e-3);
}

TEST_CASE("impact: a divergence is refused, also where rounding or another factor hides it") {
  const double lambda = GENERATE(0.01, 0.0);
  CHECK_THROWS_WITH(solve(amplitude("sq(p1)*(sqrt(1 + sq(p1)) - sqrt(sq(p1)))", 0, lambda)),
                    Contains("diverges for large"));
  CHECK_THROWS_WITH(solve(amplitude("log(1 + sq(p1))/sq(p1)", 0, lambda)), Contains("is soft"));
  CHECK_THROWS_WITH(solve(amplitude("(1 - cos(sq(p1)))/sq(p1)^2", 0, lambda)), Contains("is soft"));
  Problem hidden = amplitude("sq(p1)", 1, lambda);
  hidden.top_impact = "sq(p1)*exp(-(sq(p1) - 400)^2)";
  CHECK_THROWS_WITH(solve(hidden), Contains("diverges for large bottom"));
}

TEST_CASE("impact: narrow bumps and distant ones are found") {
  expect(amplitude(two_bumps, 0, 1e-3), {pi, 0}, 1e-3);
  expect(amplitude("sq(p1)*exp(-(sq(p1) - 1e6)^2)", 0, 0.01), {pi * std::sqrt(pi / 2), 0}, 1e-3);
  // Shapes that are no Gaussians: a Lorentzian, and a window made of max.
  expect(amplitude("sq(p1)/(1 + (sq(p1) - 1e5)^2)", 0, 0.01), {pi * pi / 2, 0}, 2e-3);
  expect(amplitude("sq(p1)*max(0, 1 - abs(sq(p1) - 1e4))", 0, 0.01), {2 * pi / 3, 0}, 2e-3);
  Problem apart = amplitude(gaussian, 1, 0.01);
  apart.top_impact = "sq(p1)/1e7*exp(-sq(p1)/1e14)";
  expect(apart, {9.2568e-6, 0}, 0.1);
  std::swap(apart.top_impact, apart.bottom_impact);
  expect(apart, {9.2568e-6, 0}, 0.1);
  expect_run(fold("sqrt(sq(p1))*(exp(-log(sq(p1))^2/2) + 100*exp(-log(sq(p1)/100)^2/(2*0.003^2)))",
                  2, 1e-3),
             {1.3359, 0}, 0.01);
}

TEST_CASE("impact: a ridge that no rung can be aimed at is still sampled, or owned up to") {
  const auto shell = [](const std::string& width) {
    return amplitude("sqrt(sq(p1)*sq(p2)*sq(p3))*exp(-((sq(p1) + sq(p2) + sq(p3))/1e4 - 1)^2/(2*" +
                         width + "^2))",
                     0, 0.01);
  };
  // The volume within Σp² = S is π² S²/6.
  expect_run(shell("0.004"), {pi * pi / 3 * 1e8 * std::sqrt(pi) * 0.004, 0}, 0.05);
  Options hurried;
  hurried.time_limit = 1e-9;
  const Result result = solve(shell("1e-6"), hurried);
  CHECK(result.stop == Stop::unreliable);
  CHECK_THAT(said(result), Contains("cannot be trusted"));
}

TEST_CASE("impact: random bumps with known integrals have standard normal pulls") {
  double sum = 0;
  double squares = 0;
  double count = 0;
  for (std::size_t family = 0; family < bump_families.size(); ++family) {
    for (std::uint64_t seed = 1; seed <= (family == 2 ? 1 : 4); ++seed, ++count) {
      const KnownIntegral known = BumpDrawer(1000 * family + seed).draw(family);
      INFO(known.problem.bottom_impact);
      const Result result = solve(known.problem, accuracy(0.1, seed));
      const double found = pull(result.estimates[0], Measurement{known.exact, 0});
      CHECK(result.converged());
      CHECK(std::abs(found) < 4);
      sum += found;
      squares += found * found;
    }
  }
  CHECK(std::abs(sum) < 3 * std::sqrt(count));
  CHECK(std::sqrt(squares / count) == Approx(1).margin(0.45));
}

TEST_CASE("impact: walkers find random bumps too") {
  // They meet the narrow rings of a fold too seldom for a quick test.
  for (const std::size_t family : {0U, 3U, 4U}) {
    const KnownIntegral known = BumpDrawer(1000 * family + 2).draw(family);
    expect_run(in_the_limit(known.problem), {known.exact, 0}, 0.1);
  }
}

TEST_CASE("impact: a checkpoint whose points have missed a bump is noticed") {
  // The lower bump's run, without its guide, stands for a run of release 1.0 that lost the upper.
  const Folder folder;
  Options options = accuracy(2e-3);
  options.checkpoint = folder.path() / "state";
  solve(amplitude(gaussian, 0, 1e-3), options);
  std::string body = read_file(options.checkpoint, limits::stored_bytes);
  body.erase(0, body.find('\n') + 1);
  for (std::size_t at = 0; (at = body.find(gaussian, at)) != std::string::npos;
       at += two_bumps.size()) {
    body.replace(at, gaussian.size(), two_bumps);
  }
  folder.write("state", "reggeon checkpoint 1 " + digest(body) + '\n' + body);
  const Result resumed = solve(amplitude(two_bumps, 0, 1e-3), options);
  CHECK(std::abs(pull(resumed.estimates[0], Measurement{pi, 0})) < 4);
  CHECK_THAT(said(resumed), Contains("have missed"));
  const Result again = solve(amplitude(two_bumps, 0, 1e-3), options);
  CHECK(again.estimates[0].value == resumed.estimates[0].value);
  CHECK(said(again).empty());
}

TEST_CASE(
    "impact: beyond the reach of the orders the error covers the sum, and the way out is named") {
  // From the radial equation on a grid with the same cuts.
  Problem problem = amplitude(gaussian, 20, 0.01);
  problem.rapidities = {20, 30};
  Options options;
  options.time_limit = 0.3;
  const Result result = solve(problem, options);
  CHECK(!result.converged());
  CHECK(std::abs(pull(result.estimates[0], Measurement{16437, 0})) < 4);
  CHECK(std::abs(pull(result.estimates[1], Measurement{2.765e6, 0})) < 4);
  CHECK_THAT(said(result), Contains("--lambda 0") && Contains("--method walkers"));

  options = accuracy(0.02);
  options.method = MethodKind::walkers;
  const Result walked = solve(problem, options);
  CHECK(walked.converged());
  CHECK(std::abs(pull(walked.estimates[0], Measurement{16437, 0})) < 4);
  CHECK(std::abs(pull(walked.estimates[1], Measurement{2.765e6, 0})) < 4);
  CHECK_THAT(said(walked), Contains("depends on the cutoff"));
}

TEST_CASE("impact: a cutoff that matters gets a warning, and one that does not gets none") {
  Options options = accuracy(5e-3);
  options.method = GENERATE(MethodKind::orders, MethodKind::walkers);
  // The limit is 4.55937.
  for (const auto& [lambda, value] : {std::pair{1.0, 0.25473}, {0.1, 3.8733}}) {
    const Result result = solve(amplitude(gaussian, 3, lambda), options);
    CHECK(std::abs(pull(result.estimates[0], Measurement{value, 1e-3 * value})) < 4);
    CHECK_THAT(said(result), Contains("depends on the cutoff") && Contains("--lambda 0"));
  }
  CHECK_THAT(said(solve(amplitude(gaussian, 3, 0.03), options)), Contains("depends on the cutoff"));
  expect_run(amplitude(gaussian, 3, 0), {4.55937, 0}, 5e-3);
  CHECK(said(solve(amplitude(gaussian, 3, 0.003), options)).empty());
  // Here the cutoff takes 1 - exp(-2λ²) of the integral, which is 2%.
  CHECK_THAT(said(solve(amplitude(gaussian, 0, 0.1), options)),
             Catch::Matches(".*about (1.[5-9]|2).*"));
  // An open chain's factor exp(ω(q) Y) is meant to be there.
  Problem open = fold("1", 3, 0.01);
  open.top = {{3, 1}, {-1, 2}};
  open.chain = Topology::open;
  CHECK(said(solve(open, options)).empty());
}

TEST_CASE("impact: the cutoff of a Green function is watched too") {
  Problem green = odderon();
  CHECK(said(solve(green, accuracy(3e-3))).empty());
  green.lambda = 4;
  CHECK_THAT(said(solve(green, accuracy(3e-3))), Contains("depends on the cutoff"));
}

TEST_CASE("impact: zero and rounding noise are named, and no error is below rounding") {
  for (const double lambda : {0.01, 0.0}) {
    const Result noise =
        solve(amplitude(gaussian + "*(sin(sq(p1))^2 + cos(sq(p1))^2 - 1)", 0, lambda));
    CHECK(noise.estimates[0].value == 0);
    CHECK_THAT(said(noise), Contains("only rounding noise"));
  }
  CHECK_THAT(said(solve(amplitude("sq(p1)*exp(-1e6*sq(p1))", 0, 1))),
             Contains("every weight was 0"));

  const Problem tenth = fold("sq(p1)/(sq(p1) + 9)", 0, 0.01);
  expect(tenth, {0.1, 0}, 1e-12);
  expect(fold(logarithm, 0, 1e-4, 0.01), {1e-4 / 2 - 1e-8 / 3 + 1e-12 / 4 - 1e-16 / 5, 0}, 1e-3);
  const std::vector runs = {solve(tenth, accuracy(1e-3, 1)), solve(tenth, accuracy(1e-3, 2))};
  CHECK(merge(runs).estimates[0].error == runs[0].estimates[0].error);
  const Result too_tight = solve(tenth, accuracy(1e-16));
  CHECK(too_tight.stop == Stop::out_of_reach);
  CHECK_THAT(said(too_tight), Contains("that of rounding"));
}

TEST_CASE("impact: a kernel whose λ does not cancel gets a warning with the power") {
  Problem problem = odderon({1});
  problem.lambda = 0.1;
  problem.kernel_text = "rung = 'alpha_bar*" + real_part +
                        "trajectory = '-alpha_bar*log(sq(p)/lambda^2)'" + definition_of_t;
  CHECK_THAT(said(solve(problem, accuracy(0.1))),
             Contains("λ does not cancel") && Contains("λ^(0.6 Y)"));
  CHECK_THROWS_WITH(solve(in_the_limit(problem)), Contains("no limit") && Contains("λ^(0.6 Y)"));
  problem.kernel_text.clear();
  for (const std::string kernel : {"bkp", "massive", "running"}) {
    problem.kernel = kernel;
    for (const Topology chain : {Topology::closed, Topology::open}) {
      problem.chain = chain;
      Compiled compiled(problem);
      Model& model = compiled.prepared.model;
      model.constants[abi::constant::lambda] = model.constants[abi::constant::reggeon_cutoff] = 0;
      CHECK(!lambda_left_over(model));
      CHECK(pole_in_range(model).empty());
    }
  }
}

TEST_CASE("impact: a pole within the cuts is refused, with its place") {
  Problem problem = odderon({1});
  const auto kernel = [&](const std::string& coupling, const std::string& trajectory,
                          double lambda) {
    problem.kernel_text = "rung = '" + coupling + "*" + real_part + "trajectory = '" + trajectory +
                          "'" + definition_of_t;
    problem.lambda = lambda;
    return problem;
  };
  const std::string landau = "-log(abs(log(sq(p)/0.04)/log(lambda^2/0.04)))/2";
  CHECK_THROWS_WITH(solve(kernel("1/log(sq(k)/0.04)", landau, 0.1)),
                    Contains("pole at |k| = 0.2 GeV"));
  CHECK_THROWS_WITH(solve(in_the_limit(problem)), Contains("pole at |k| = 0.2 GeV"));
  CHECK_NOTHROW(Compiled(kernel("1/log(sq(k)/0.04)", landau, 0.3)));
  problem.reggeon_cutoff = 0.1;
  CHECK_THROWS_WITH(solve(problem), Contains("trajectory is infinite at |p| = 0.2 GeV"));
  CHECK_THROWS_WITH(solve(kernel("1/(sq(k)/9e6 - 1)^2", "0", 1)), Contains("|k| = 3000 GeV"));
  CHECK_THROWS_WITH(solve(kernel("1/log(sq(a + k)/4)", "0", 1)), Contains("|a + k| = 2 GeV"));
  CHECK_THROWS_WITH(solve(amplitude(gaussian + "/log(sq(p1)/0.04)", 0, 0.01)),
                    Contains("impact factor has a pole at |p1| = 0.2 GeV"));
}

} // namespace
} // namespace reggeon::test
