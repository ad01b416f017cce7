// The stored form of cross sections, and their merging: see docs/cross-sections.md.
#include "api/cross_section/stored.hpp"

#include "api/cross_section/amplitudes.hpp"
#include "api/result_json.hpp"
#include "model/cross_section.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace reggeon {
namespace {

constexpr std::string_view kind = "cross_section";

Json point_json(const CrossSectionPoint& point, const std::string& unit) {
  Json row = {{"rapidity", point.rapidity}, {"energy", or_null(point.energy)}};
  if (point.t) {
    row["t"] = *point.t;
  }
  row.update({{"value", point.value},
              {"error", point.error},
              {"unit", unit},
              {"statistical_error", point.statistical_error},
              {"systematic_error", point.systematic_error},
              {"plain", point.plain.value},
              {"plain_error", point.plain.error}});
  return row;
}

CrossSectionPoint point_from(const Json& row) {
  return {magnitude_at(row, "rapidity"),
          optional_number(row, "energy"),
          optional_number(row, "t"),
          row.at("value").get<double>(),
          magnitude_at(row, "error"),
          magnitude_at(row, "statistical_error"),
          magnitude_at(row, "systematic_error"),
          {row.at("plain").get<double>(), magnitude_at(row, "plain_error")}};
}

Json cross_section_json(const CrossSection& result) {
  Json stored = run_json(run_of(result), settings_json(setup_of(result.problem, result.options),
                                                       Calculation::cross_section));
  stored.update(
      {{"kind", kind}, {"reaction", result.reaction}, {"mixes_orders", result.mixes_orders}});
  Json& rows = stored["results"] = Json::array();
  for (const CrossSectionPoint& point : result.points) {
    rows.push_back(point_json(point, result.unit));
  }
  return stored;
}

CrossSection cross_section_from(const Json& stored) {
  const Setup setup = settings_from(stored.at("settings"), Calculation::cross_section);
  CrossSection result;
  result.problem = cross_section_problem(setup);
  take_run(run_from(stored, setup), result);
  stored.at("reaction").get_to(result.reaction);
  stored.at("mixes_orders").get_to(result.mixes_orders);
  const Measured measured = parse_measured(setup.quantity);
  result.unit = measured.unit();
  for (const Json& row : stored.at("results")) {
    result.points.push_back(point_from(row));
  }
  const bool has_t = measured.kind == Measured::Kind::dsigma_dt;
  const std::size_t points =
      (setup.process_rapidities.size() + setup.energies.size()) * (has_t ? setup.t.size() : 1);
  const auto fits = [&](const CrossSectionPoint& point) {
    return point.t.has_value() == has_t && (point.energy || setup.energies.empty());
  };
  if (points == 0 || result.points.size() != points || !std::ranges::all_of(result.points, fits)) {
    throw InputError("its results do not match its settings.");
  }
  return result;
}

} // namespace

Setup setup_of(const CrossSectionProblem& problem, const Options& options) {
  Setup setup{{}, options};
  setup.process = problem.process;
  setup.process_text = problem.process_text;
  setup.quantity = problem.quantity;
  setup.process_rapidities = problem.rapidities;
  setup.energies = problem.energies;
  setup.t = problem.t;
  setup.alpha_bar = problem.alpha_bar;
  setup.kernel = problem.kernel;
  setup.kernel_text = problem.kernel_text;
  setup.parameters = problem.parameters;
  setup.t_nodes = problem.t_nodes;
  return setup;
}

CrossSectionProblem cross_section_problem(const Setup& setup) {
  return {.process = setup.process,
          .process_text = setup.process_text,
          .quantity = setup.quantity,
          .rapidities = setup.process_rapidities,
          .energies = setup.energies,
          .t = setup.t,
          .alpha_bar = setup.alpha_bar,
          .kernel = setup.kernel,
          .kernel_text = setup.kernel_text,
          .parameters = setup.parameters,
          .t_nodes = setup.t_nodes};
}

Json identity(const CrossSectionProblem& problem, const Options& options, Role last) {
  Json settings = identity(setup_of(problem, options), Calculation::cross_section, last);
  // `parameters` lacks one that has different defaults in the kernel and in the process.
  for (const auto& [name, value] :
       parse_kernel_file(problem.kernel_text, problem.kernel).parameters) {
    if (!problem.parameters.contains(name)) {
      settings["the kernel's " + name] = value;
    }
  }
  return settings;
}

Result run_of(const CrossSection& result) {
  Result run;
  run.options = result.options;
  run.seeds = result.seeds;
  run.stop = result.stop;
  run.warnings = result.warnings;
  run.versions = result.versions;
  run.processes = result.processes;
  run.compile_seconds = result.compile_seconds;
  run.integrate_seconds = result.integrate_seconds;
  run.population = result.population;
  run.populations = result.populations;
  run.estimates.resize(2 * result.points.size());
  for (std::size_t at = 0; at < result.points.size(); ++at) {
    const CrossSectionPoint& point = result.points[at];
    Estimate& evolved = run.estimates[at];
    evolved.rapidity = point.rapidity;
    evolved.value = point.value;
    evolved.error = point.error;
    evolved.statistical_error = point.statistical_error;
    evolved.systematic_error = point.systematic_error;
    Estimate& plain = run.estimates[result.points.size() + at];
    plain.value = point.plain.value;
    plain.error = plain.statistical_error = point.plain.error;
  }
  return run;
}

void take_run(const Result& run, CrossSection& result) {
  result.options = run.options;
  result.seeds = run.seeds;
  result.stop = run.stop;
  result.warnings = run.warnings;
  result.versions = run.versions;
  result.processes = run.processes;
  result.compile_seconds = run.compile_seconds;
  result.integrate_seconds = run.integrate_seconds;
  result.population = run.population;
  result.populations = run.populations;
  for (std::size_t at = 0; at < result.points.size(); ++at) {
    CrossSectionPoint& point = result.points[at];
    const Estimate& evolved = run.estimates.at(at);
    point.value = evolved.value;
    point.error = evolved.error;
    point.statistical_error = evolved.statistical_error;
    point.systematic_error = evolved.systematic_error;
    const Estimate& plain = run.estimates.at(result.points.size() + at);
    point.plain = {plain.value, plain.error};
  }
}

std::string cross_sections_to_json(const std::vector<CrossSection>& results) {
  std::vector<Json> runs;
  runs.reserve(results.size());
  for (const CrossSection& result : results) {
    runs.push_back(cross_section_json(result));
  }
  return stored_text(runs);
}

std::vector<CrossSection> cross_sections_from_json(std::string_view text) {
  std::vector<CrossSection> results;
  read_runs(text, kind, [&](const Json& run) { results.push_back(cross_section_from(run)); });
  return results;
}

CrossSection merge_cross_sections(const std::vector<CrossSection>& runs) {
  const auto identity_of = [](const CrossSection& run) {
    return identity(run.problem, {}, Role::problem);
  };
  std::vector<Result> parts;
  for (const CrossSection& run : runs) {
    const std::string difference = first_difference(identity_of(runs.front()), identity_of(run));
    if (!difference.empty()) {
      throw InputError(fmt::format("run 1 and run {} solve different problems: {}.",
                                   parts.size() + 1, difference));
    }
    parts.emplace_back(run_of(run)).problem.kernel_text = run.problem.kernel_text;
  }
  const Result merged = merge(parts);
  CrossSection result = runs.front();
  take_run(merged, result);
  const Target target = target_of(result.options);
  const auto is_met = [&](const CrossSectionPoint& point) {
    return point.error <=
           std::max(target.at(point.value), target.at(dip_size(result.points, point)));
  };
  if (result.stop != Stop::unreliable) {
    result.stop = std::ranges::all_of(result.points, is_met) ? Stop::target : Stop::merged;
  }
  return result;
}

} // namespace reggeon
