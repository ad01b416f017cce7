// The stored form of intercepts, and their merging: see docs/intercepts.md.
#include "api/intercept/stored.hpp"

#include "api/intercept/fold.hpp"
#include "api/intercept/settling.hpp"
#include "api/problem.hpp"
#include "api/result_json.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon {
namespace {

InterceptProblem problem_of(const Setup& setup) {
  return {.reggeons =
              setup.reggeons == 0 && setup.state == InterceptState::blv ? 3 : setup.reggeons,
          .state = setup.state,
          .alpha_bar = setup.alpha_bar,
          .kernel = setup.kernel,
          .kernel_text = setup.kernel_text,
          .parameters = setup.parameters};
}

Json slope_json(const Slope& slope, const char* value_key = "value") {
  return {{value_key, slope.value},
          {"error", slope.error},
          {"statistical_error", slope.statistical_error},
          {"systematic_error", slope.systematic_error},
          {"from", slope.from},
          {"to", slope.to}};
}

Slope slope_from(const Json& stored, const char* value_key = "value") {
  return {magnitude_at(stored, "from"),
          magnitude_at(stored, "to"),
          stored.at(value_key).get<double>(),
          magnitude_at(stored, "error"),
          magnitude_at(stored, "statistical_error"),
          magnitude_at(stored, "systematic_error")};
}

Json intercept_json(const Intercept& result) {
  const Json settings =
      settings_json(setup_of(result.problem, result.run.options), Calculation::intercept);
  Json row = {{"reggeons", result.problem.reggeons},
              {"state", settings.at("state")},
              {"alpha_bar", result.problem.alpha_bar}};
  row.update(slope_json(result.omega_over_alpha_bar, "omega_over_alpha_bar"));
  row.update({{"intercept", result.intercept().value},
              {"intercept_error", result.intercept().error},
              {"settled", result.settled}});
  Json stored = run_json(result.run, settings);
  stored["kind"] = intercept_kind;
  stored.update(row);
  stored["drift"] = slope_json(result.drift);
  for (const Slope& step : result.steps) {
    stored["steps"].push_back(slope_json(step));
  }
  // What a scan lists of each of its runs.
  stored["results"] = Json::array({row});
  return stored;
}

Intercept intercept_from(const Json& stored) {
  const Setup setup = settings_from(stored.at("settings"), Calculation::intercept);
  Intercept result{problem_of(setup),
                   slope_from(stored, "omega_over_alpha_bar"),
                   slope_from(stored.at("drift")),
                   {},
                   stored.at("settled").get<bool>(),
                   run_from(stored, setup)};
  result.run.problem = fold_of(result.problem);
  for (const Json& step : stored.at("steps")) {
    result.steps.push_back(slope_from(step));
  }
  if (result.steps.empty() || !(setup.alpha_bar > 0) || setup.method != MethodKind::walkers) {
    throw InputError("its results do not match its settings.");
  }
  return result;
}

Json identity_of(const Intercept& result) {
  Json settings = identity(setup_of(result.problem), Calculation::intercept, Role::problem);
  settings["from"] = result.omega_over_alpha_bar.from;
  for (const Slope& step : result.steps) {
    settings["steps"].push_back(step.to);
  }
  return settings;
}

} // namespace

Setup setup_of(const InterceptProblem& problem, const Options& options) {
  Setup setup{{}, options};
  setup.reggeons = problem.reggeons;
  setup.state = problem.state;
  setup.alpha_bar = problem.alpha_bar;
  setup.kernel = problem.kernel;
  setup.kernel_text = problem.kernel_text;
  setup.parameters = problem.parameters;
  return setup;
}

std::vector<InterceptProblem> intercept_problems(const Settings& settings) {
  std::vector<InterceptProblem> problems;
  std::ranges::transform(settings.setups(), std::back_inserter(problems), problem_of);
  return problems;
}

Options intercept_options(const Settings& settings) {
  Options options = settings.typed_setups().front().options();
  if (!settings.has("rel_error")) {
    options.rel_error = 0;
    options.abs_error =
        settings.has("abs_error") ? options.abs_error : intercept_options().abs_error;
  }
  settings.check([&] { check_options(options); });
  return options;
}

std::string intercepts_to_json(const std::vector<Intercept>& results) {
  std::vector<Json> runs;
  std::ranges::transform(results, std::back_inserter(runs), intercept_json);
  return stored_text(runs);
}

std::vector<Intercept> intercepts_from_json(std::string_view text) {
  std::vector<Intercept> results;
  read_runs(text, intercept_kind, [&](const Json& run) { results.push_back(intercept_from(run)); });
  return results;
}

Intercept merge_intercepts(const std::vector<Intercept>& runs) {
  std::vector<Result> parts;
  for (const Intercept& run : runs) {
    if (const std::string difference = first_difference(identity_of(runs[0]), identity_of(run));
        !difference.empty()) {
      throw InputError(fmt::format("run 1 and run {} solve different problems: {}.",
                                   parts.size() + 1, difference));
    }
    parts.emplace_back(run.run).estimates = slope_estimates(run);
  }
  const Result merged = merge(parts);
  Intercept result = runs.front();
  result.run = merged;
  take_slopes(std::exchange(result.run.estimates, {}), result);
  const Slope& omega = result.omega_over_alpha_bar;
  const bool is_met = omega.error <= target_of(merged.options).at(omega.value);
  result.run.stop = is_met ? Stop::target : Stop::merged;
  // A bias that no run could measure does not average out.
  if (std::ranges::count(parts, Stop::unreliable, &Result::stop) != 0) {
    result.run.stop = Stop::unreliable;
  }
  if (const std::string doubt = judge_settling(result); !doubt.empty()) {
    result.run.warnings.push_back(doubt);
  }
  return result;
}

} // namespace reggeon
