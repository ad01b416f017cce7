#include "cli/validation/checks.hpp"

#include "cli/output/description.hpp"
#include "runtime/exact/exact.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

namespace reggeon::cli {
namespace {

Problem at_small_lambda(Problem base, std::vector<Momentum> top) {
  base.top = std::move(top);
  base.lambda = 0.01;
  return base;
}

Check forward_pomeron(const std::string& name, const Problem& base, Momentum p, Momentum q) {
  Problem problem = at_small_lambda(base, {p, {-p.x, -p.y}});
  problem.bottom = {q, {-q.x, -q.y}};
  const auto formula = [=](double evolution) { return exact::forward_pomeron(p, q, evolution); };
  return {name, problem, formula, {}};
}

Check bootstrap(const Problem& base) {
  Problem problem = at_small_lambda(base, {{3, 1}, {-1, 2}});
  problem.chain = Topology::open;
  problem.bottom_impact = "1";
  const auto formula = [lambda = problem.lambda](double evolution) {
    return exact::bootstrap({2, 3}, lambda, evolution);
  };
  return {"bootstrap", problem, formula, {}};
}

Check blv_odderon(const Problem& base) {
  Problem problem = at_small_lambda(base, {{4, 0}, {-2, 0.5}, {-2, -0.5}});
  // This fold nears its limit slowly: at Y = 3 it is 4% short at λ = 0.1, and 0.7% at 0.01.
  // At Y = 2 a λ that is still cheap will do.
  problem.lambda = 0.001;
  problem.rapidities = {1, 2};
  problem.bottom_impact = "sq(p1)^0.25*cos(angle(p1)) + sq(p2)^0.25*cos(angle(p2)) + "
                          "sq(p3)^0.25*cos(angle(p3))";
  const auto formula = [top = problem.top](double evolution) {
    return exact::blv_odderon(top, 1, 0.25, evolution);
  };
  return {"blv-odderon", problem, formula, {}};
}

Check pomeron_amplitude(Problem problem) {
  problem.reggeons = 2;
  problem.lambda = 0.001;
  problem.transfer = Momentum{0, 0};
  problem.top_impact = problem.bottom_impact = "sq(p1)*exp(-sq(p1))";
  return {"pomeron-amplitude", problem, exact::pomeron_amplitude, {}};
}

Check amplitude_symmetry(Problem problem) {
  problem.reggeons = 2;
  problem.lambda = 0.1;
  problem.transfer = Momentum{1, 0};
  problem.top_impact = "sq(p1)*sq(p2)*exp(-sq(p1) - sq(p2))";
  problem.bottom_impact = "sq(p1)*sq(p2)*exp(-(sq(p1) + 2*sq(p2))/8)";
  Problem swapped = problem;
  std::swap(swapped.top_impact, swapped.bottom_impact);
  return {"amplitude-symmetry", problem, {}, swapped};
}

/// Neither collinear nor with two equal moduli, so that no symmetry holds by accident.
Problem generic_odderon(Problem problem) {
  problem.top = {{10, 3}, {-20, 2}, {14, -4}};
  problem.bottom = {{19, 6}, {-24, 0}, {9, -5}};
  problem.lambda = 1;
  return problem;
}

Check reversal(const Problem& odderon) {
  Problem reversed = odderon;
  std::swap(reversed.top, reversed.bottom);
  double factor = 1;
  for (std::size_t j = 0; j < odderon.top.size(); ++j) {
    factor *= std::pow(std::hypot(odderon.bottom[j].x, odderon.bottom[j].y) /
                           std::hypot(odderon.top[j].x, odderon.top[j].y),
                       2);
  }
  return {"reversal", reversed, {}, odderon, factor};
}

/// With the same change to the top and the bottom momenta.
Check symmetry(const std::string& name, const Problem& odderon,
               const std::function<void(std::vector<Momentum>&)>& change) {
  Problem changed = odderon;
  change(changed.top);
  change(changed.bottom);
  return {name, changed, {}, odderon};
}

/// Multiplies each momentum, as a complex number, by `factor`; after a reflection if `mirror`.
auto similarity(std::complex<double> factor, bool mirror = false) {
  return [=](std::vector<Momentum>& momenta) {
    for (Momentum& p : momenta) {
      const std::complex<double> image = factor * std::complex(p.x, mirror ? -p.y : p.y);
      p = {image.real(), image.imag()};
    }
  };
}

Check scaling(const Problem& odderon) {
  constexpr double scale = 3;
  Check check = symmetry("scaling", odderon, similarity(scale));
  check.problem.lambda *= scale;
  check.factor = std::pow(scale, -4);
  return check;
}

Check lambda_independence(Problem problem) {
  Problem partner = problem;
  partner.lambda = 0.03;
  problem.lambda = 0.001;
  return {"lambda-independence", problem, {}, partner};
}

/// The same check for the walkers, at λ → 0 and ᾱY = 5.
Check at_large_rapidity(Check check, double looseness) {
  check.name += "-large-y";
  check.problem.lambda = 0;
  check.problem.rapidities = {5 / check.problem.alpha_bar};
  check.looseness = looseness;
  if (check.problem.chain == Topology::open) {
    // The limit of an open chain is its reduced value, which has lost exp(ω(q) Y).
    check.formula = [](double /*evolution*/) { return 1.0; };
  }
  return check;
}

Check intercept_check(const Problem& base, std::size_t reggeons, InterceptState state,
                      double looseness) {
  const bool is_blv = state == InterceptState::blv;
  const double omega = exact::omega_over_alpha_bar(reggeons, state);
  return {.name = "intercept-" + (is_blv ? "blv" : std::to_string(reggeons)),
          .problem = base,
          .formula = [omega](double /*evolution*/) { return omega; },
          .partner = {},
          .looseness = looseness,
          .intercept = InterceptProblem{reggeons, state, base.alpha_bar, base.kernel,
                                        base.kernel_text, base.parameters}};
}

} // namespace

std::vector<Check> exact_checks(const Problem& base) {
  Problem start = theory_of(base);
  start.rapidities = {1, 3};
  const Problem odderon = generic_odderon(start);
  return {forward_pomeron("forward-pomeron", start, {10, 0}, {0, 20}),
          forward_pomeron("forward-pomeron-oblique", start, {12, 5}, {4, 6}),
          bootstrap(start),
          blv_odderon(start),
          pomeron_amplitude(start),
          reversal(odderon),
          amplitude_symmetry(start),
          symmetry("rotation", odderon, similarity(std::polar(1.0, 2.0))),
          symmetry("reflection", odderon, similarity(1, true)),
          symmetry("exchange", odderon, [](auto& p) { std::swap(p[0], p[1]); }),
          symmetry("cyclic-shift", odderon, [](auto& p) { p = {p[1], p[2], p[0]}; }),
          scaling(odderon),
          lambda_independence(odderon),
          at_large_rapidity(bootstrap(start), 5),
          at_large_rapidity(pomeron_amplitude(start), 2),
          at_large_rapidity(blv_odderon(start), 10),
          intercept_check(start, 2, InterceptState::ground, 0.5),
          intercept_check(start, 3, InterceptState::ground, 5),
          intercept_check(start, 4, InterceptState::ground, 10),
          intercept_check(start, 3, InterceptState::blv, 5)};
}

} // namespace reggeon::cli
