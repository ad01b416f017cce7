#include "cli/cross_section/formats.hpp"

#include "api/cross_section/stored.hpp"
#include "cli/output/formats.hpp"
#include "cli/output/hepdata_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace reggeon::cli {
namespace {

constexpr std::string_view mixed_orders = "next-to-leading kernel, leading-order impact factors";

std::string cell(const std::optional<double>& number) {
  return number ? fmt::format("{}", *number) : "";
}

std::string one_table(const CrossSection& result) {
  Grid settings;
  for (const Setting& setting : settings_of(result)) {
    if (setting.key != "quantity") {
      settings.push_back({" ", setting.key, setting.shown()});
    }
  }
  const Quantity what = quantity_of(result);
  const Result run = run_of(result);
  return fmt::format("{}: {}{}\n{}\n{}\n{}\n{}\n", one_line(result.reaction), what.symbol,
                     what.unit.empty() ? "" : " in " + what.unit, align(settings, 3),
                     align(point_grid(result, "+-")), stop_reason(run), run_summary(run));
}

/// What was asked for: the energy or the rapidity, and |t|.
using Place = std::pair<double, double>;

Place place_of(const CrossSectionPoint& point, bool by_energy) {
  return {by_energy ? point.energy.value_or(0) : point.rapidity, point.t.value_or(0)};
}

void add_variables(HepDataTable& table, const CrossSection& result, const std::set<Place>& places,
                   bool by_energy) {
  std::vector<Setting> settings = settings_of(result);
  settings.insert(settings.begin(), {"RE", one_line(result.reaction), {}, ""});
  const Quantity what = quantity_of(result);
  const std::vector<Setting> qualifiers = qualifiers_of(settings, run_of(result));
  HepDataTable::Dependent evolved{what.symbol, what.unit, qualifiers, {}};
  HepDataTable::Dependent plain{what.symbol + ", plain exchange", what.unit, qualifiers, {}};
  for (const Place& place : places) {
    const auto point = std::ranges::find(result.points, place, [&](const CrossSectionPoint& one) {
      return place_of(one, by_energy);
    });
    const bool found = point != result.points.end();
    evolved.values.push_back(found ? std::optional(Measurement{point->value, point->error})
                                   : std::nullopt);
    plain.values.push_back(found ? std::optional(point->plain) : std::nullopt);
  }
  table.dependent.push_back(std::move(evolved));
  table.dependent.push_back(std::move(plain));
}

} // namespace

Quantity quantity_of(const CrossSection& result) {
  const std::string& name = result.problem.quantity;
  if (name.starts_with("cos")) {
    const std::string harmonic = name == "cos1" ? "" : name.substr(3);
    return {name, fmt::format("<cos {}phi>", harmonic), result.unit};
  }
  return {name, name == "sigma" ? "sigma" : "dsigma/dt", result.unit};
}

std::vector<Setting> settings_of(const CrossSection& result) {
  std::vector<Setting> settings = settings_of(setup_of(result.problem), Calculation::cross_section);
  if (result.mixes_orders) {
    settings.push_back({"mixed_orders", std::string(mixed_orders), {}, ""});
  }
  return settings;
}

std::vector<std::string> varying_among(const std::vector<CrossSection>& results) {
  std::vector<std::vector<Setting>> runs;
  runs.reserve(results.size());
  for (const CrossSection& result : results) {
    runs.push_back(settings_of(result));
  }
  return varying_keys(runs);
}

std::vector<std::string> labels_of(const std::vector<CrossSection>& results) {
  const std::vector<std::string> varying = varying_among(results);
  std::vector<std::string> labels;
  labels.reserve(results.size());
  for (const CrossSection& result : results) {
    labels.push_back(label(settings_of(result), varying));
  }
  return labels;
}

Grid point_grid(const CrossSection& result, std::string_view sign) {
  Grid grid{
      {"W/GeV", "Y", quantity_of(result).symbol, "rel. error", "systematic", "plain exchange"}};
  const bool has_t = !result.problem.t.empty();
  if (has_t) {
    grid[0].insert(grid[0].begin() + 2, "|t|/GeV^2");
  }
  for (const CrossSectionPoint& point : result.points) {
    const auto relative = [&](double error) {
      return point.value == 0 ? "-" : percent(error / std::abs(point.value));
    };
    grid.push_back({point.energy ? fmt::format("{:.5g}", *point.energy) : "-",
                    fmt::format("{:.5g}", point.rapidity),
                    with_error({point.value, point.error}, sign), relative(point.error),
                    relative(point.systematic_error), with_error(point.plain, sign)});
    if (has_t) {
      grid.back().insert(grid.back().begin() + 2, fmt::format("{:g}", point.t.value_or(0)));
    }
  }
  return grid;
}

std::string cross_section_table(const std::vector<CrossSection>& results) {
  return scan_table(results.front().options.title, labels_of(results),
                    [&](std::size_t at) { return one_table(results[at]); });
}

std::string cross_section_csv(const std::vector<CrossSection>& results) {
  std::vector<std::string> keys = varying_among(results);
  if (std::ranges::all_of(results, &CrossSection::mixes_orders)) {
    keys.emplace_back("mixed_orders");
  }
  const bool titled = std::ranges::any_of(
      results, [](const CrossSection& result) { return !result.options.title.empty(); });
  std::string text = "rapidity,energy,t,value,error,statistical_error,systematic_error,plain,"
                     "plain_error,unit,converged";
  for (const std::string& key : keys) {
    text += "," + text_cell(key);
  }
  text += titled ? ",title\n" : "\n";
  for (const CrossSection& result : results) {
    std::string ending = fmt::format("{},{}", result.unit, result.converged());
    const std::vector<Setting> settings = settings_of(result);
    for (const std::string& key : keys) {
      ending += ',';
      if (const auto found = std::ranges::find(settings, key, &Setting::key);
          found != settings.end()) {
        ending += found->number ? cell(found->number) : text_cell(found->text);
      }
    }
    ending += titled ? "," + text_cell(result.options.title) : "";
    for (const CrossSectionPoint& point : result.points) {
      text += fmt::format("{},{},{},{},{},{},{},{},{},{}\n", point.rapidity, cell(point.energy),
                          cell(point.t), point.value, point.error, point.statistical_error,
                          point.systematic_error, point.plain.value, point.plain.error, ending);
    }
  }
  return text;
}

std::string cross_section_hepdata(const std::vector<CrossSection>& results) {
  const bool by_energy = std::ranges::none_of(
      results, [](const CrossSection& result) { return result.problem.energies.empty(); });
  std::set<Place> places;
  for (const CrossSection& result : results) {
    for (const CrossSectionPoint& point : result.points) {
      places.insert(place_of(point, by_energy));
    }
  }
  HepDataTable table{{{by_energy ? "W" : "Y", by_energy ? "GeV" : "", {}}, {"|t|", "GeV^2", {}}},
                     {}};
  for (const auto& [first, t] : places) {
    table.independent[0].values.push_back(first);
    table.independent[1].values.push_back(t);
  }
  table.independent.resize(results.front().problem.t.empty() ? 1 : 2);
  for (const CrossSection& result : results) {
    add_variables(table, result, places, by_energy);
  }
  return to_yaml(table);
}

} // namespace reggeon::cli
