#include "api/intercept/fold.hpp"

#include "runtime/walkers/slopes.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>

namespace reggeon {
namespace {

/// A zigzag without symmetry. Between neighbours that point the same way most rungs are negative,
/// and the fold would lose its first digits to signs. The momenta lie on a grid of 1/64 GeV, so
/// they add up to exactly 0, and are the same on every machine.
std::vector<Momentum> top_momenta(std::size_t reggeons) {
  const auto on_grid = [](double component) { return std::round(64 * component) / 64; };
  // In an odd chain there is one more to the right, so those are shorter.
  const double mean = static_cast<double>(reggeons % 2) / static_cast<double>(reggeons);
  std::vector<Momentum> top(reggeons);
  for (std::size_t j = 0; j + 1 < reggeons; ++j) {
    const auto place = static_cast<double>(j);
    top[j] = {on_grid((j % 2 == 0 ? 1 : -1) - mean + 0.06 * std::sin(2 * place)),
              on_grid(0.2 * std::cos(2 * place))};
    top.back().x -= top[j].x;
    top.back().y -= top[j].y;
  }
  return top;
}

/// In a long even chain the neighbours pair up into pomerons, in one of two ways.
std::string pairings(std::size_t reggeons) {
  std::array<std::vector<std::string>, 2> pairs;
  for (std::size_t j = 1; j <= reggeons; ++j) {
    pairs.at(j % 2).push_back(fmt::format("dot(p{}, p{})", j, j % reggeons + 1));
  }
  return fmt::format("{} + {}", fmt::join(pairs[1], "*"), fmt::join(pairs[0], "*"));
}

/// The impact factor that picks out the state. It scales as the leading eigenfunction does, so that
/// no power of Y stands in front of exp(ωY).
std::string state_formula(std::size_t reggeons, InterceptState state) {
  std::vector<std::string> terms;
  for (std::size_t j = 1; j <= reggeons; ++j) {
    terms.push_back(state == InterceptState::blv
                        ? fmt::format("sqrt(sq(p{0}))*cos(angle(p{0}))*log(sq(p{0}))", j)
                        : fmt::format("sq(p{})", j));
  }
  const std::string sum = fmt::format("{}", fmt::join(terms, " + "));
  if (reggeons >= 6 && reggeons % 2 == 0) {
    return fmt::format("({})/sqrt(({})^{})", pairings(reggeons), sum, reggeons - 1);
  }
  // The ground state has Π|p| / S^((N-1)/2), with S = Σp².
  return state == InterceptState::blv
             ? sum
             : fmt::format("sqrt({}/({})^{})", fmt::join(terms, "*"), sum, reggeons - 1);
}

} // namespace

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
  fold.top = top_momenta(problem.reggeons);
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

std::vector<FunctionKey> state_keys() {
  std::vector<FunctionKey> keys = {
      impact_key({3, Topology::closed}, state_formula(3, InterceptState::blv))};
  for (std::size_t reggeons = 2; reggeons <= limits::reggeons; ++reggeons) {
    keys.push_back(
        impact_key({reggeons, Topology::closed}, state_formula(reggeons, InterceptState::ground)));
  }
  return keys;
}

} // namespace reggeon
