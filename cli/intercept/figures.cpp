#include "cli/intercept/figures.hpp"

#include "cli/intercept/formats.hpp"
#include "cli/report/plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace reggeon::cli {
namespace {

/// A curve for each choice of the other settings.
Figure scan_figure(const std::vector<Intercept>& results, const std::string& key,
                   std::vector<std::string> others) {
  std::erase(others, key);
  const std::string symbol = key.starts_with("set.") ? key.substr(4) : typeset(key);
  Figure figure{"", "The intercept against " + symbol, "", plain_axis(symbol), plain_axis("ω/ᾱ"),
                {}};
  figure.caption = "Results whose slope has not settled are left out.";
  figure.x.whole = key == "reggeons";
  for (const Intercept& result : results) {
    const std::vector<Setting> settings = settings_of(result);
    const auto setting = std::ranges::find(settings, key, &Setting::key);
    if (!result.settled || setting == settings.end() || !setting->number) {
      continue;
    }
    const std::string name = label(settings, others);
    auto series = std::ranges::find(figure.series, name, &Series::label);
    if (series == figure.series.end()) {
      series = figure.series.insert(series, {name, {}, figure.series.size()});
    }
    const Slope& omega = result.omega_over_alpha_bar;
    series->points.insert(std::ranges::upper_bound(series->points, *setting->number, {}, &Point::x),
                          {*setting->number, {omega.value, omega.error}});
  }
  return figure;
}

} // namespace

Figure slope_figure(const Intercept& result, const std::string& name) {
  const Slope& omega = result.omega_over_alpha_bar;
  Series steps{"the slope, step by step", {}, 0, false, false};
  for (const Slope& step : result.steps) {
    steps.points.push_back({std::midpoint(step.from, step.to), {step.value, step.error}});
  }
  const Series mean{"ω/ᾱ = " + with_error({omega.value, omega.error}, "±"),
                    {{omega.from, {omega.value, 0}}, {omega.to, {omega.value, 0}}},
                    1,
                    !result.settled,
                    true,
                    false};
  Figure figure{name,
                headline(result.problem),
                settling_text(result, "±"),
                rapidity_axis(),
                plain_axis("d ln F / d(ᾱY)"),
                {steps, mean}};
  figure.x.reach = {0};
  return figure;
}

std::vector<Figure> intercept_figures(const std::vector<Intercept>& results) {
  std::vector<std::vector<Setting>> runs;
  runs.reserve(results.size());
  for (const Intercept& result : results) {
    runs.push_back(settings_of(result));
  }
  const std::vector<std::string> varying = varying_keys(runs);
  std::vector<Figure> figures;
  std::size_t parameters = 0;
  for (const std::string& key : varying) {
    Figure figure = scan_figure(results, key, varying);
    // A parameter's name is the user's text, and stays out of file names.
    figure.name =
        key.starts_with("set.") ? fmt::format("scan-parameter{}", ++parameters) : "scan-" + key;
    if (!figure.series.empty() && figure.series.size() <= series_limit) {
      figures.push_back(std::move(figure));
    }
  }
  for (std::size_t at = 0; at < results.size(); ++at) {
    Figure& figure = figures.emplace_back(
        slope_figure(results[at], results.size() == 1 ? "slope" : fmt::format("slope-{}", at + 1)));
    figure.caption.insert(0, varying.empty() ? "" : label(runs[at], varying) + ". ");
  }
  return figures;
}

} // namespace reggeon::cli
