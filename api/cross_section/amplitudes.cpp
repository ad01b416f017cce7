#include "api/cross_section/amplitudes.hpp"

#include "api/walkers.hpp"
#include "runtime/execution/driver.hpp"
#include "runtime/execution/team.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace reggeon {
namespace {

std::vector<double> at_rapidity(const walkers::Amplitudes& amplitudes, std::size_t y) {
  std::vector<double> values;
  values.reserve(amplitudes.size());
  for (const auto& model : amplitudes) {
    values.push_back(model[y].value);
  }
  return values;
}

/// From the amplitudes at `rapidities`, which rise from 0, to the points and their plain exchange.
struct PointReducer {
  Recipe recipe;
  std::vector<double> rapidities;
  std::vector<CrossSectionPoint> points;
  double rel_error = 0;

  std::vector<walkers::Reduced> operator()(const walkers::Amplitudes& first,
                                           const walkers::Amplitudes& second) const {
    std::vector<std::vector<Combined>> combined;
    combined.reserve(rapidities.size());
    for (std::size_t y = 0; y < rapidities.size(); ++y) {
      combined.push_back(recipe.combine(at_rapidity(first, y), at_rapidity(second, y)));
    }
    std::vector<CrossSectionPoint> valued = points;
    std::vector<walkers::Reduced> results(2 * points.size());
    for (std::size_t at = 0; at < points.size(); ++at) {
      const auto y = static_cast<std::size_t>(std::ranges::find(rapidities, points[at].rapidity) -
                                              rapidities.begin());
      const Combined& evolved = combined[y][at % combined[y].size()];
      const Combined& plain = combined[0][at % combined[0].size()];
      valued[at].value = evolved.value;
      valued[at].plain.value = plain.value;
      results[at] = {.rapidity = rapidities[y], .value = evolved.value, .own_error = evolved.error};
      results[points.size() + at] = {
          .value = plain.value, .own_error = plain.error, .has_target = false};
    }
    for (std::size_t at = 0; at < points.size(); ++at) {
      results[at].good_enough = rel_error * dip_size(valued, valued[at]);
    }
    return results;
  }
};

/// A refusal by `solve`, with the amplitude that it is about, and without advice on flags that a
/// cross section lacks.
std::string reworded(std::string message, const Ingredient& ingredient) {
  for (const char* flag : {"--lambda", "--reggeon-cutoff", "--word"}) {
    if (const std::size_t at = message.find(flag); at != std::string::npos) {
      const std::size_t end = message.rfind('.', at);
      message.resize(end == std::string::npos ? message.size() : end + 1);
    }
  }
  const Formula& top = ingredient.top;
  if (message.starts_with(top.origin) || message.starts_with("the kernel")) {
    return message;
  }
  return fmt::format("{}:{}: for {} and {}{}: {}", top.origin, top.line, quote(top.text),
                     quote(ingredient.bottom.text),
                     fmt::format(" at |t| = {:.3g} GeV²", std::pow(ingredient.transfer, 2)),
                     message);
}

/// dσ/dt of plain exchange at the rule's nodes, from the least work that the walkers do.
std::vector<double> plain_exchange(const CheckedCrossSection& checked, const TransferRule& rule,
                                   Functions& functions, Options options) {
  options.seed = 0;
  options.walkers = 0;
  options.abs_error = 1e300;
  options.time_limit.reset();
  options.checkpoint.clear();
  std::vector<double> t;
  std::vector<CrossSectionPoint> points;
  for (const double transfer : rule.transfers()) {
    points.emplace_back().t = t.emplace_back(transfer * transfer);
  }
  std::vector<Task> tasks(1);
  on_everyone([&] {
    const Recipe recipe = Recipe::differential(checked.process, t);
    tasks[0].method = start_amplitudes(checked, recipe, points, functions, options).ensemble;
  });
  const std::vector<Ending> endings = drive(tasks, options, {}, Stopwatch());
  std::vector<double> values;
  for (const Estimate& estimate : endings.front().standing.estimates) {
    values.push_back(std::max(estimate.value, 0.0));
  }
  return values;
}

} // namespace

double dip_size(std::span<const CrossSectionPoint> points, const CrossSectionPoint& point) {
  constexpr double depth = 0.03;
  double around = point.t ? point.plain.value : 0;
  for (const CrossSectionPoint& other : points) {
    if (other.rapidity == point.rapidity && other.t > point.t) {
      around = std::max(around, other.value);
    }
  }
  return depth * std::max(around, 0.0);
}

AmplitudeRun start_amplitudes(const CheckedCrossSection& checked, const Recipe& recipe,
                              const std::vector<CrossSectionPoint>& points, Functions& functions,
                              const Options& options) {
  std::set<double> distinct = {0};
  for (const CrossSectionPoint& point : points) {
    distinct.insert(point.rapidity);
  }
  const std::vector<double> rapidities(distinct.begin(), distinct.end());
  AmplitudeRun run;
  std::vector<walkers::Subject> subjects;
  for (const Ingredient& ingredient : recipe.ingredients()) {
    const CheckedProblem amplitude = amplitude_problem(checked, ingredient, rapidities);
    try {
      Prepared prepared = prepare(amplitude, functions);
      subjects.push_back(walker_subject(amplitude, prepared, functions));
      std::ranges::move(prepared.warnings, std::back_inserter(run.warnings));
    } catch (const InputError& error) {
      throw InputError(reworded(error.what(), ingredient));
    }
  }
  run.ensemble = walkers::make_ensemble(
      subjects, PointReducer{recipe, rapidities, points, options.rel_error}, options);
  return run;
}

RuleChoice choose_rule(const CheckedCrossSection& checked, Functions& functions,
                       const Options& options) {
  constexpr std::array<std::size_t, 4> sizes = {12, 18, 28, 44};
  constexpr double good_error = 3e-3;
  constexpr double usual_scale = 1.5;
  constexpr double widest_shift = 10;
  // The scale moves in steps of √2, so that rounding on another machine seldom changes the choice.
  const double step = std::log(2.0) / 2;
  double shift = 0;
  std::size_t size = 0;
  for (int trial = 0; trial < 12 && std::abs(shift) < widest_shift; ++trial) {
    const RuleChoice choice{usual_scale * std::exp(shift), sizes.at(size)};
    const TransferRule rule(choice.scale, choice.nodes);
    const std::vector<double> values = plain_exchange(checked, rule, functions, options);
    double sigma = 0;
    double offset = 0;
    for (std::size_t node = 0; node < values.size(); ++node) {
      const double term = rule.weights()[node] * values[node];
      sigma += term;
      offset += term * std::log(rule.transfers()[node] / choice.scale);
    }
    if (std::abs(offset) > 1.5 * step * sigma) {
      shift += step * std::round(offset / sigma / step);
    } else if (checked.problem.t_nodes != 0) {
      return {choice.scale, checked.problem.t_nodes};
    } else if (rule.error(values, values) <= good_error * sigma || ++size == sizes.size()) {
      return choice;
    }
  }
  throw InputError(fmt::format(
      "{}: σ seems to diverge: dσ/dt does not fall fast enough {} for its integral over t to be "
      "found.\nLook at it with --quantity dsigma_dt.",
      checked.process.name, shift > 0 ? "at large |t|" : "towards t = 0"));
}

} // namespace reggeon
