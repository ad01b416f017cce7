#include "cli/intercept/formats.hpp"

#include "api/intercept/stored.hpp"
#include "cli/output/formats.hpp"
#include "cli/output/hepdata_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace reggeon::cli {
namespace {

Measurement measured(const Slope& slope) {
  return {slope.value, slope.error};
}

std::vector<std::string> varying_among(const std::vector<Intercept>& results) {
  std::vector<std::vector<Setting>> runs;
  runs.reserve(results.size());
  for (const Intercept& result : results) {
    runs.push_back(settings_of(result));
  }
  return varying_keys(runs);
}

bool is_in_headline(const std::string& key) {
  return key == "reggeons" || key == "state";
}

std::string one_table(const Intercept& result) {
  Grid settings;
  for (const Setting& setting : settings_of(result)) {
    if (!is_in_headline(setting.key)) {
      settings.push_back({" ", setting.key, setting.shown()});
    }
  }
  const Slope& omega = result.omega_over_alpha_bar;
  const Grid answer = {{"omega/alpha_bar", with_error(measured(omega)),
                        fmt::format("(statistical {:.2g}, systematic {:.2g})",
                                    omega.statistical_error, omega.systematic_error)},
                       {"intercept 1 + omega", with_error(result.intercept()), ""}};
  return fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n{}\n", headline(result.problem), align(settings, 3),
                     align(step_grid(result, "+-")), align(answer, 3), settling_text(result, "+-"),
                     stop_reason(result.run), run_summary(result.run));
}

} // namespace

std::string headline(const InterceptProblem& problem) {
  return fmt::format("Intercept of {} reggeons, {}", problem.reggeons,
                     problem.state == InterceptState::blv ? "Bartels-Lipatov-Vacca state"
                                                          : "ground state");
}

std::vector<Setting> settings_of(const Intercept& result) {
  return settings_of(setup_of(result.problem), Calculation::intercept);
}

std::vector<std::string> labels_of(const std::vector<Intercept>& results) {
  const std::vector<std::string> varying = varying_among(results);
  std::vector<std::string> labels;
  labels.reserve(results.size());
  for (const Intercept& result : results) {
    labels.push_back(label(settings_of(result), varying));
  }
  return labels;
}

std::vector<Result> runs_of(const std::vector<Intercept>& results) {
  std::vector<Result> runs;
  std::ranges::transform(results, std::back_inserter(runs), &Intercept::run);
  return runs;
}

Grid step_grid(const Intercept& result, std::string_view sign) {
  Grid grid{{"from Y", "to Y", "slope/alpha_bar", "counted"}};
  for (const Slope& step : result.steps) {
    grid.push_back({fmt::format("{:.5g}", step.from), fmt::format("{:.5g}", step.to),
                    with_error(measured(step), sign),
                    step.from < result.omega_over_alpha_bar.from ? "no" : "yes"});
  }
  return grid;
}

std::string settling_text(const Intercept& result, std::string_view sign) {
  return fmt::format("The slope has {}: from Y = {:.5g} to {:.5g}, its two halves differ by {}.",
                     result.settled ? "settled" : "not settled", result.drift.from, result.drift.to,
                     with_error(measured(result.drift), sign));
}

std::string intercept_table(const std::vector<Intercept>& results) {
  return scan_table(results.front().run.options.title, labels_of(results),
                    [&](std::size_t at) { return one_table(results[at]); });
}

std::string intercept_csv(const std::vector<Intercept>& results) {
  std::vector<std::string> keys = varying_among(results);
  std::erase_if(keys,
                [](const std::string& key) { return is_in_headline(key) || key == "alpha_bar"; });
  keys.insert(keys.begin(), {"reggeons", "state", "alpha_bar"});
  const bool titled = std::ranges::any_of(
      results, [](const Intercept& result) { return !result.run.options.title.empty(); });
  std::string text;
  for (const std::string& key : keys) {
    text += text_cell(key) + ",";
  }
  text += fmt::format("omega_over_alpha_bar,error,statistical_error,systematic_error,intercept,"
                      "intercept_error,drift,drift_error,settled,converged{}\n",
                      titled ? ",title" : "");
  for (const Intercept& result : results) {
    const std::vector<Setting> settings = settings_of(result);
    for (const std::string& key : keys) {
      if (const auto found = std::ranges::find(settings, key, &Setting::key);
          found != settings.end()) {
        text += found->number ? fmt::format("{}", *found->number) : text_cell(found->text);
      }
      text += ',';
    }
    const Slope& omega = result.omega_over_alpha_bar;
    text += fmt::format("{},{},{},{},{},{},{},{},{},{}{}\n", omega.value, omega.error,
                        omega.statistical_error, omega.systematic_error, result.intercept().value,
                        result.intercept().error, result.drift.value, result.drift.error,
                        result.settled, result.converged(),
                        titled ? "," + text_cell(result.run.options.title) : "");
  }
  return text;
}

std::string intercept_hepdata(const std::vector<Intercept>& results) {
  std::set<double> couplings;
  for (const Intercept& result : results) {
    couplings.insert(result.problem.alpha_bar);
  }
  HepDataTable table{{{"alpha_bar", "", {couplings.begin(), couplings.end()}}}, {}};
  for (const Intercept& result : results) {
    const std::vector<Setting> qualifiers = qualifiers_of(settings_of(result), result.run);
    const auto add = [&](const std::string& name, const Measurement& number) {
      auto& variable =
          table.dependent.emplace_back(HepDataTable::Dependent{name, "", qualifiers, {}});
      for (const double coupling : couplings) {
        variable.values.push_back(coupling == result.problem.alpha_bar ? std::optional(number)
                                                                       : std::nullopt);
      }
    };
    add("omega/alpha_bar", measured(result.omega_over_alpha_bar));
    add("intercept", result.intercept());
  }
  return to_yaml(table);
}

} // namespace reggeon::cli
