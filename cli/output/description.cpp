#include "cli/output/description.hpp"

#include "cli/output/wording.hpp"
#include "model/model.hpp"
#include "model/names.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace reggeon::cli {
namespace {

std::size_t reggeon_count(const Problem& problem) {
  return std::max({problem.reggeons, problem.top.size(), std::size_t{1}});
}

std::string target_text(const Options& options) {
  if (options.abs_error == 0) {
    return fmt::format("{:g}%", 100 * options.rel_error);
  }
  return options.rel_error == 0
             ? fmt::format("{:g}", options.abs_error)
             : fmt::format("{:g}% or {:g}", 100 * options.rel_error, options.abs_error);
}

/// For a sum of orders that has not got there. A single diagram or a truncated sum has no other
/// way.
std::string_view way_to_walkers(const Result& result) {
  const Problem& problem = result.problem;
  const bool is_far = std::ranges::any_of(
      problem.rapidities, [&](double rapidity) { return problem.alpha_bar * rapidity > 1.5; });
  return from_walkers(result) || !problem.word.empty() || problem.max_rungs ||
                 (!is_far && result.stop == Stop::time_limit)
             ? ""
             : " At a large rapidity, the walkers reach further: try --lambda 0.";
}

} // namespace

Quantity quantity(const Problem& problem) {
  Quantity what{"Green function", "F", fmt::format("GeV^-{}", 2 * (reggeon_count(problem) - 1))};
  if (observable_of(problem) == Observable::amplitude) {
    what = {"Amplitude", "A", "[Phi top] [Phi bottom] GeV^-2"};
  } else if (observable_of(problem) == Observable::fold) {
    what = {"Folded Green function", "F.Phi", "[Phi]"};
  }
  // An open chain vanishes as λ → 0, so its limit is taken with exp(ω(q) Y) divided out.
  if (problem.lambda == 0 && problem.chain == Topology::open) {
    what.name += " (reduced)";
    what.symbol += "_red";
  }
  return what;
}

bool from_walkers(const Result& result) {
  return result.options.method == MethodKind::walkers;
}

std::string headline(const Problem& problem) {
  return fmt::format("{} of {} reggeons, {} chain", quantity(problem).name, reggeon_count(problem),
                     name_of(problem.chain));
}

Momentum total_momentum(const Problem& problem) {
  Momentum sum;
  for (const Momentum& p : problem.top) {
    sum = {sum.x + p.x, sum.y + p.y};
  }
  return problem.top.empty() ? problem.transfer.value_or(sum) : sum;
}

Problem theory_of(const Problem& problem) {
  Problem theory;
  theory.kernel = problem.kernel;
  theory.kernel_text = problem.kernel_text;
  theory.parameters = problem.parameters;
  theory.alpha_bar = problem.alpha_bar;
  return theory;
}

std::vector<Setting> settings_of(const Problem& problem) {
  return settings_of({problem, {}}, Calculation::solve);
}

std::vector<Setting> settings_of(const Setup& setup, Calculation calculation) {
  std::vector<Setting> settings = shown_settings(setup, calculation);
  for (Setting& setting : settings) {
    setting.key = one_line(setting.key);
    setting.text = one_line(setting.text);
  }
  return settings;
}

Setting setting_of(const Problem& problem, const std::string& key) {
  for (const Setting& setting : settings_of(problem)) {
    if (setting.key == key) {
      return setting;
    }
  }
  return {key, "", std::nullopt, ""};
}

std::vector<std::string> varying_keys(const std::vector<Result>& results) {
  std::vector<std::vector<Setting>> runs;
  runs.reserve(results.size());
  for (const Result& result : results) {
    runs.push_back(settings_of(result.problem));
  }
  return varying_keys(runs);
}

std::vector<std::string> varying_keys(const std::vector<std::vector<Setting>>& runs) {
  std::vector<std::string> keys;
  std::map<std::string, std::vector<std::string>> texts;
  for (const std::vector<Setting>& settings : runs) {
    for (const Setting& setting : settings) {
      if (!texts.contains(setting.key)) {
        keys.push_back(setting.key);
      }
      texts[setting.key].push_back(setting.text);
    }
  }
  std::erase_if(keys, [&](const std::string& key) {
    const std::vector<std::string>& seen = texts[key];
    return seen == std::vector(runs.size(), seen.front()) ||
           (key == "reggeon_cutoff" && seen == texts["lambda"]);
  });
  return keys;
}

std::string label(const Problem& problem, const std::vector<std::string>& keys) {
  return label(settings_of(problem), keys);
}

std::string label(const std::vector<Setting>& settings, const std::vector<std::string>& keys) {
  std::vector<std::string> parts;
  for (const std::string& key : keys) {
    if (const auto found = std::ranges::find(settings, key, &Setting::key);
        found != settings.end()) {
      parts.push_back(key + " = " + found->shown());
    }
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::vector<std::string> labels_of(const std::vector<Result>& results) {
  const std::vector<std::string> varying = varying_keys(results);
  std::vector<std::string> labels;
  labels.reserve(results.size());
  for (const Result& result : results) {
    labels.push_back(label(result.problem, varying));
  }
  return labels;
}

std::string stop_reason(const Result& result) {
  const std::string target = "the error target of " + target_text(result.options);
  const bool is_absolute = result.options.rel_error == 0;
  switch (result.stop) {
  case Stop::target: return fmt::format("Reached {}.", target);
  case Stop::time_limit:
    return fmt::format("Stopped at the time limit, short of {}. Raise --time-limit, or loosen "
                       "--{}-error.{}",
                       target, is_absolute ? "abs" : "rel", way_to_walkers(result));
  case Stop::out_of_reach:
    return fmt::format("Stopped early: {} is out of reach. {}{}", target,
                       is_absolute
                           ? "Loosen --abs-error, or give a --time-limit to go on until then."
                           : "For a value near zero, give --abs-error.",
                       way_to_walkers(result));
  case Stop::rung_limit:
    return fmt::format("Stopped short of {}: the sum has not converged within the limit of {} "
                       "rungs. A larger --lambda or a smaller --rapidity needs fewer.{}",
                       target, limits::rungs, way_to_walkers(result));
  case Stop::interrupted:
    return fmt::format("Interrupted short of {}; this is the result so far.", target);
  case Stop::unreliable:
    return fmt::format("Short of {}: the error cannot be trusted, and has been widened.", target);
  case Stop::merged: break;
  }
  return fmt::format("Together these runs still miss {}. Merge more seeds.", target);
}

std::string run_summary(const Result& result) {
  double points = 0;
  if (!result.estimates.empty()) {
    for (const Order& order : result.estimates.front().orders) {
      points += static_cast<double>(order.points);
    }
  }
  const std::string work = from_walkers(result) ? fmt::format("{} populations of {} walkers",
                                                              result.populations, result.population)
                                                : fmt::format("{:.3g} points", points);
  return fmt::format("Seed{} {}; {} in {:.2f} s, after {:.2f} s to compile.",
                     result.seeds.size() == 1 ? "" : "s", fmt::join(result.seeds, ", "), work,
                     result.integrate_seconds, result.compile_seconds);
}

} // namespace reggeon::cli
