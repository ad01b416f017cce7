#include "api/intercept/fold.hpp"

#include "api/problem.hpp"
#include "runtime/walkers/slopes.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <numbers>

namespace reggeon {
namespace {

/// A star without symmetry, whose arms are of similar length. On a grid of 1/64 GeV, so that they
/// add up to exactly 0, and are the same on every machine.
std::vector<Momentum> top_momenta(std::size_t reggeons, InterceptState state) {
  if (state == InterceptState::blv) {
    // This impact factor vanishes for equal lengths, and is largest for momenta on a line.
    return {{2, 0}, {-1.125, 0.25}, {-0.875, -0.25}};
  }
  const auto on_grid = [](double component) { return std::round(64 * component) / 64; };
  std::vector<Momentum> top(reggeons);
  for (std::size_t j = 0; j + 1 < reggeons; ++j) {
    const auto place = static_cast<double>(j);
    const double angle =
        (2 * std::numbers::pi * place + 0.4 * std::sin(2 * place)) / static_cast<double>(reggeons);
    const double length = 1 + 0.1 * std::sin(5 * place);
    top[j] = {on_grid(length * std::cos(angle)), on_grid(length * std::sin(angle))};
    top.back().x -= top[j].x;
    top.back().y -= top[j].y;
  }
  return top;
}

} // namespace

std::string state_formula(std::size_t reggeons, InterceptState state) {
  std::vector<std::string> terms;
  for (std::size_t j = 1; j <= reggeons; ++j) {
    terms.push_back(state == InterceptState::blv
                        ? fmt::format("sqrt(sq(p{0}))*cos(angle(p{0}))*log(sq(p{0}))", j)
                        : fmt::format("sq(p{})", j));
  }
  const std::string sum = fmt::format("{}", fmt::join(terms, " + "));
  // Π|p| / S^((N-1)/2), with each factor below 1.
  return state == InterceptState::blv
             ? sum
             : fmt::format("sqrt({0})*sqrt({1}/({0})^{2})", sum, fmt::join(terms, "*"), reggeons);
}

Problem fold_of(const InterceptProblem& problem) {
  if (problem.state == InterceptState::blv && problem.reggeons != 3) {
    throw SettingError("state", "the state blv is an odderon, so it needs --reggeons 3.");
  }
  if (problem.reggeons < 2 || problem.reggeons > limits::reggeons) {
    throw SettingError("reggeons",
                       fmt::format("an intercept needs the number of reggeons, from 2 to {}: "
                                   "--reggeons 2 is the pomeron, and 3 the odderon.",
                                   limits::reggeons));
  }
  Problem fold;
  fold.reggeons = problem.reggeons;
  fold.top = top_momenta(problem.reggeons, problem.state);
  fold.bottom_impact = state_formula(problem.reggeons, problem.state);
  fold.lambda = 0;
  fold.alpha_bar = problem.alpha_bar;
  fold.kernel = problem.kernel;
  fold.kernel_text = problem.kernel_text;
  fold.parameters = problem.parameters;
  fold.rapidities = walkers::slope_window(problem.reggeons).evolutions;
  for (double& rapidity : fold.rapidities) {
    rapidity /= problem.alpha_bar;
  }
  return fold;
}

} // namespace reggeon
