#include "api/cross_section/amplitudes.hpp"

#include "api/walkers.hpp"
#include "runtime/execution/driver.hpp"
#include "runtime/execution/team.hpp"
#include "runtime/walkers/test_momenta.hpp"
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
std::string reworded(std::string message, const Ingredient& ingredient, const std::string& kernel) {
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
  if (kernel != "bkp" && message.starts_with("the integral")) {
    message += fmt::format(" Or the kernel {} is not valid for this process.", quote(kernel));
  }
  return fmt::format("{}:{}: for {} and {}{}: {}", top.origin, top.line, quote(top.text),
                     quote(ingredient.bottom.text),
                     fmt::format(" at |t| = {:.3g} GeV²", std::pow(ingredient.transfer, 2)),
                     message);
}

/// As a parameter with the wrong sign leaves them. Later it would be a failure in mid-run.
void check_are_numbers(const Model& model) {
  walkers::MomentaBatch points;
  for (std::size_t lane = 0; lane < points.size(); ++lane) {
    points.at(lane) = walkers::test_momenta(model, lane, 1);
  }
  for (const End* end : {&model.top, &model.bottom}) {
    if (std::ranges::all_of(walkers::impact_values(model, std::get<ImpactFactor>(*end), points),
                            [](double value) { return !std::isfinite(value); })) {
      throw InputError(fmt::format("the {} impact factor is no finite number. Check the "
                                   "parameters, and what stands under a root or a logarithm.",
                                   end == &model.top ? "top" : "bottom"));
    }
  }
}

/// A recipe, with a model for each of its ingredients.
struct Plan {
  Recipe recipe;
  std::vector<walkers::Subject> subjects;
  std::vector<std::string> warnings;
};

class Planner {
public:
  Planner(const CheckedCrossSection& checked, std::vector<double> rapidities, Functions& functions,
          Options options)
      : checked_(checked), rapidities_(std::move(rapidities)), functions_(functions),
        trial_options_(std::move(options)) {
    trial_options_.seed = 0;
    trial_options_.walkers = 0;
    trial_options_.abs_error = 1e300;
    trial_options_.time_limit.reset();
    trial_options_.checkpoint.clear();
  }

  Plan plan() {
    const ProcessFile& process = checked_.process;
    if (checked_.integrates_t()) {
      return plan_integral();
    }
    return plan_for(process.type == ProcessType::exclusive
                        ? Recipe::differential(process, checked_.problem.t)
                        : Recipe::forward(process, checked_.measured));
  }

private:
  Plan plan_for(Recipe recipe) {
    Plan plan{std::move(recipe), {}, {}};
    on_everyone([&] {
      for (const Ingredient& ingredient : plan.recipe.ingredients()) {
        const CheckedProblem amplitude = amplitude_problem(checked_, ingredient, rapidities_);
        try {
          Prepared prepared = prepare(amplitude, functions_);
          check_are_numbers(prepared.model);
          plan.subjects.push_back(walker_subject(amplitude, prepared, functions_));
          std::ranges::move(prepared.warnings, std::back_inserter(plan.warnings));
        } catch (const InputError& error) {
          throw InputError(reworded(error.what(), ingredient, checked_.kernel.name));
        }
      }
    });
    return plan;
  }

  /// dσ/dt of plain exchange at the rule's nodes, from the least work that the walkers do.
  [[nodiscard]] std::vector<Estimate> plain_exchange(const TransferRule& rule,
                                                     std::vector<walkers::Subject> subjects) const {
    for (walkers::Subject& subject : subjects) {
      subject.model.rapidities = {0};
    }
    std::vector<double> t;
    std::vector<CrossSectionPoint> points;
    for (const double transfer : rule.transfers()) {
      points.emplace_back().t = t.emplace_back(transfer * transfer);
    }
    std::vector<Task> tasks(1);
    on_everyone([&] {
      tasks[0].method = walkers::make_ensemble(
          subjects, PointReducer{Recipe::differential(checked_.process, t), {0}, points},
          trial_options_);
    });
    return drive(tasks, trial_options_, {}, Stopwatch()).front().standing.estimates;
  }

  /// Moves the rule's scale to where σ comes from, and then adds nodes until they are enough.
  Plan plan_integral() {
    constexpr std::array<std::size_t, 4> sizes = {12, 18, 28, 44};
    // Evolution adds structure, so this is well under the usual target.
    constexpr double good_error = 1e-3;
    constexpr double usual_scale = 1.5;
    constexpr double widest_shift = 10;
    // The scale moves in steps of √2, so that rounding on another machine seldom changes the
    // choice.
    const double step = std::log(2.0) / 2;
    double shift = 0;
    // An odderon's amplitude may change sign, and evolution then raises a peak at small |t|.
    std::size_t size = checked_.process.reggeons == 3 && rapidities_.back() > 0 ? 1 : 0;
    for (int trial = 0; trial < 12 && std::abs(shift) < widest_shift; ++trial) {
      const TransferRule rule(usual_scale * std::exp(shift), sizes.at(size));
      Plan plan = plan_for(Recipe::integrated(checked_.process, rule));
      std::vector<double> values;
      double sigma = 0;
      double offset = 0;
      double variance = 0;
      for (const Estimate& estimate : plain_exchange(rule, plan.subjects)) {
        const std::size_t node = values.size();
        const double term =
            rule.weights()[node] * values.emplace_back(std::max(estimate.value, 0.0));
        variance += std::pow(rule.weights()[node] * estimate.error, 2);
        sigma += term;
        offset += term * std::log(rule.transfers()[node] / rule.scale());
      }
      // Noise alone gives the rule's error a quarter of this.
      const double noise = sigma > 0 ? static_cast<double>(values.size()) * variance / sigma : 0;
      if (std::abs(offset) > 1.5 * step * sigma) {
        shift += step * std::round(offset / sigma / step);
      } else if (const std::size_t nodes = checked_.problem.t_nodes; nodes != 0) {
        return plan_for(Recipe::integrated(checked_.process, {rule.scale(), nodes}));
      } else if (rule.error(values, values) <= good_error * sigma + noise ||
                 ++size == sizes.size()) {
        return plan;
      }
    }
    throw InputError(fmt::format(
        "{}: σ seems to diverge: dσ/dt does not fall fast enough {} for its integral over t to be "
        "found.\nLook at it with --quantity dsigma_dt.",
        checked_.process.name, shift > 0 ? "at large |t|" : "towards t = 0"));
  }

  const CheckedCrossSection& checked_;
  std::vector<double> rapidities_;
  Functions& functions_;
  Options trial_options_;
};

} // namespace

double dip_size(std::span<const CrossSectionPoint> points, const CrossSectionPoint& point) {
  constexpr double depth = 0.1;
  double around = point.t ? point.plain.value : 0;
  for (const CrossSectionPoint& other : points) {
    if (other.rapidity == point.rapidity && other.t > point.t) {
      around = std::max(around, other.value);
    }
  }
  return depth * std::max(around, 0.0);
}

AmplitudeRun start_amplitudes(const CheckedCrossSection& checked,
                              const std::vector<CrossSectionPoint>& points, Functions& functions,
                              const Options& options) {
  std::set<double> distinct = {0};
  for (const CrossSectionPoint& point : points) {
    distinct.insert(point.rapidity);
  }
  const std::vector<double> rapidities(distinct.begin(), distinct.end());
  const Plan plan = Planner(checked, rapidities, functions, options).plan();
  AmplitudeRun run{nullptr, plan.warnings, plan.recipe.rule()};
  on_everyone([&] {
    run.ensemble = walkers::make_ensemble(
        plan.subjects, PointReducer{plan.recipe, rapidities, points, options.rel_error}, options);
  });
  return run;
}

} // namespace reggeon
