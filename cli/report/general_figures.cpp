#include "cli/report/plots.hpp"

#include "cli/output/description.hpp"
#include "cli/output/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <set>

namespace reggeon::cli {
namespace {

using Keys = std::vector<std::string>;

std::string symbol_of(const std::string& key) {
  return key.starts_with("set.") ? key.substr(4) : typeset(key);
}

std::string figure_label(const Problem& problem, const Keys& keys) {
  std::vector<std::string> parts;
  for (const std::string& key : keys) {
    if (const Setting setting = setting_of(problem, key); !setting.text.empty()) {
      parts.push_back(symbol_of(key) + " = " + setting.shown());
    }
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// A label that may be cut off starts with the number of the first result that it fits.
std::string key_text(const std::string& label, const Keys& keys, const std::vector<Result>& all) {
  if (label.size() + 12 <= label_limit) {
    return label;
  }
  const auto first = std::ranges::find(
      all, label, [&](const Result& result) { return figure_label(result.problem, keys); });
  return fmt::format("as in result {}: {}", first - all.begin() + 1, label);
}

/// At most `count` of the items, evenly spread, with the last among them.
template <class Item> std::vector<Item> spread(const std::vector<Item>& items, std::size_t count) {
  if (items.size() <= count) {
    return items;
  }
  std::vector<Item> kept;
  kept.reserve(count);
  for (std::size_t at = 0; at < count; ++at) {
    kept.push_back(items[count == 1 ? items.size() - 1 : at * (items.size() - 1) / (count - 1)]);
  }
  return kept;
}

bool spans_decades(const std::vector<double>& values, double ratio) {
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  return !values.empty() && *low > 0 && *high >= ratio * *low;
}

/// Leaves out empty series, and deals the others to as many figures as they need.
void add_figure(std::vector<Figure>& figures, Figure figure) {
  std::vector<Series> all = std::move(figure.series);
  std::erase_if(all, [](const Series& series) { return series.points.empty(); });
  std::vector<double> values;
  for (const Series& series : all) {
    for (const Point& point : series.points) {
      values.push_back(point.y.value);
    }
  }
  figure.y.logarithmic = figure.y.reach.empty() && spans_decades(values, 100);
  figure.series.clear();
  for (std::size_t at = 0; at < all.size(); ++at) {
    if (at % series_limit == 0) {
      figures.push_back(figure);
      figures.back().name += at == 0 ? "" : fmt::format("-part{}", at / series_limit + 1);
    }
    all[at].style = at;
    figures.back().series.push_back(std::move(all[at]));
  }
}

/// For each result, the first one that has the same value of the key.
std::vector<std::size_t> partition(const std::vector<Result>& results, const std::string& key) {
  std::map<std::string, std::size_t> first;
  std::vector<std::size_t> classes;
  for (const Result& result : results) {
    const std::string text = setting_of(result.problem, key).text;
    classes.push_back(first.try_emplace(text, classes.size()).first->second);
  }
  return classes;
}

struct Coordinate {
  Axis axis;
  std::function<double(const Problem&)> of;
};

/// The numbers by which a scan over `key` could be plotted, best first.
std::vector<Coordinate> coordinates(const Problem& first, const std::string& key) {
  const auto modulus = [](Momentum p) { return std::hypot(p.x, p.y); };
  if (const Setting setting = setting_of(first, key); setting.number) {
    return {{plain_axis(symbol_of(key), setting.unit), [=](const Problem& problem) {
               return setting_of(problem, key).number.value_or(std::nan(""));
             }}};
  }
  if (key != "top" && key != "bottom" && key != "transfer") {
    return {};
  }
  std::vector<Coordinate> found{{plain_axis("|q|", "GeV"), [=](const Problem& problem) {
                                   return modulus(total_momentum(problem));
                                 }}};
  const auto side = key == "top" ? &Problem::top : &Problem::bottom;
  for (const bool angle : {false, true}) {
    for (std::size_t j = 0; j < (first.*side).size(); ++j) {
      const std::string name =
          fmt::format("{} of {} momentum {}", angle ? "angle" : "modulus", key, j + 1);
      found.push_back({plain_axis(name, angle ? "rad" : "GeV"), [=](const Problem& problem) {
                         const Momentum p =
                             j < (problem.*side).size() ? (problem.*side)[j] : Momentum{};
                         return angle ? std::atan2(p.y, p.x) : modulus(p);
                       }});
    }
  }
  return found;
}

/// The place of each result on an axis that tells the values of `key` apart.
std::pair<Axis, std::vector<double>> scan_axis(const std::vector<Result>& results,
                                               const std::string& key) {
  const std::vector<std::size_t> classes = partition(results, key);
  const std::set<std::size_t> distinct(classes.begin(), classes.end());
  std::vector<double> places(results.size());
  for (Coordinate& coordinate : coordinates(results.front().problem, key)) {
    std::set<std::string> seen;
    for (std::size_t at = 0; at < results.size(); ++at) {
      places[at] = coordinate.of(results[classes[at]].problem);
      const bool rounding = coordinate.axis.name == "|q|" && places[at] < 1e-11;
      seen.insert(fmt::format("{:.5e}", rounding ? 0.0 : places[at]));
    }
    if (seen.size() == distinct.size() && !seen.contains("nan")) {
      coordinate.axis.logarithmic = spans_decades(places, 30);
      return {coordinate.axis, places};
    }
  }
  for (std::size_t at = 0; at < results.size(); ++at) {
    places[at] =
        static_cast<double>(1 + std::distance(distinct.begin(), distinct.find(classes[at])));
  }
  Axis axis = plain_axis(symbol_of(key) + ", numbered in the order given");
  axis.whole = true;
  return {axis, places};
}

/// `others` are the varying keys that do not move in step with `key`.
Figure scan_figure(const std::vector<Result>& results, const std::string& key, const Keys& others,
                   const std::vector<Result>& all) {
  const auto [axis, places] = scan_axis(results, key);
  std::set<std::string> combinations;
  std::set<double> rapidities;
  for (const Result& result : results) {
    combinations.insert(figure_label(result.problem, others));
    for (const Estimate& sum : result.estimates) {
      rapidities.insert(sum.rapidity);
    }
  }
  const std::size_t room = std::max<std::size_t>(series_limit / combinations.size(), 1);
  const Problem& first = results.front().problem;
  Figure figure{"", headline(first), "", axis, value_axis(first), {}};
  for (const double rapidity : spread(std::vector(rapidities.begin(), rapidities.end()), room)) {
    for (const std::string& combination : combinations) {
      std::map<double, Measurement> curve;
      for (std::size_t at = 0; at < results.size(); ++at) {
        for (const Estimate& sum : results[at].estimates) {
          if (sum.rapidity == rapidity &&
              figure_label(results[at].problem, others) == combination) {
            curve[places[at]] = {sum.value, sum.error};
          }
        }
      }
      Series& series = figure.series.emplace_back();
      series.label = fmt::format("Y = {:g}{}{}", rapidity, others.empty() ? "" : ", ",
                                 key_text(combination, others, all));
      for (const auto& [place, value] : curve) {
        series.points.push_back({place, value});
      }
    }
  }
  figure.caption = fmt::format("The scan over {}{}.", symbol_of(key),
                               rapidities.size() > room ? ", at some of the rapidities" : "");
  return figure;
}

void add_scans(std::vector<Figure>& figures, const std::vector<Result>& results,
               const std::string& suffix, const std::vector<Result>& all) {
  const Keys varying = varying_keys(results);
  std::set<std::vector<std::size_t>> drawn;
  std::size_t parameters = 0;
  for (const std::string& key : varying) {
    const Problem& first = results.front().problem;
    const std::vector<std::size_t> classes = partition(results, key);
    if (coordinates(first, key).empty() || !drawn.insert(classes).second) {
      continue;
    }
    Keys others = varying;
    std::erase_if(others, [&](const auto& other) { return partition(results, other) == classes; });
    Figure figure = scan_figure(results, key, others, all);
    // A parameter's name is the user's text, and stays out of file names.
    figure.name = key.starts_with("set.") ? fmt::format("scan-parameter{}{}", ++parameters, suffix)
                                          : fmt::format("scan-{}{}", key, suffix);
    add_figure(figures, std::move(figure));
  }
}

void add_rapidity_figures(std::vector<Figure>& figures, const std::vector<Result>& results,
                          const std::string& suffix, const std::vector<Result>& all) {
  const Problem& first = results.front().problem;
  const Axis value = value_axis(first);
  const Keys varying = varying_keys(results);
  const bool alike = std::count(varying.begin(), varying.end(), "chain") +
                         std::count(varying.begin(), varying.end(), "reggeons") ==
                     0;
  const auto add = [&](const std::string& name, const std::string& caption, const Axis& axis,
                       const std::function<std::vector<Point>(const Result&)>& points) {
    Figure figure{name + suffix, alike ? headline(first) : quantity(first).name,
                  caption,       rapidity_axis(),
                  axis,          {}};
    for (const Result& result : results) {
      std::string text = key_text(figure_label(result.problem, varying), varying, all);
      if (text.empty() && results.size() > 1) {
        text = fmt::format("run {}", figure.series.size() + 1);
      }
      figure.series.push_back({text, points(result)});
    }
    add_figure(figures, std::move(figure));
  };
  add("energy", "The dependence on the rapidity.", value, sums);
  add("slope", "The local slope, from the same points as the value.",
      plain_axis(fmt::format("d ln {} / dY", value.name)), slopes);
  add("reduced", "The open chain with exp(ω(q) Y) divided out, which is free of λ as λ → 0.",
      plain_axis(value.name + " exp(−ω(q) Y)", value.unit), reduced_sums);
}

} // namespace

std::vector<Figure> general_figures(const std::vector<Result>& results) {
  // Only results for one quantity, in one unit, can share an axis.
  std::map<std::string, std::vector<Result>> kinds;
  for (const Result& result : results) {
    const Quantity what = quantity(result.problem);
    kinds[what.unit + " " + what.symbol].push_back(result);
  }
  std::vector<Figure> figures;
  std::size_t number = 0;
  for (const auto& [unit, alike] : kinds) {
    const std::string suffix = kinds.size() > 1 ? fmt::format("-{}", ++number) : "";
    const std::size_t before = figures.size();
    add_scans(figures, alike, suffix, results);
    const auto several = [](const Result& result) { return result.estimates.size() > 1; };
    if (figures.size() == before || std::ranges::any_of(alike, several)) {
      add_rapidity_figures(figures, alike, suffix, results);
    }
  }
  const Keys varying = varying_keys(results);
  std::vector<std::size_t> places(results.size());
  std::iota(places.begin(), places.end(), std::size_t{0});
  for (const std::size_t at : spread(places, series_limit)) {
    const Problem& problem = results[at].problem;
    if (problem.word.empty()) {
      Figure figure = multiplicity_figure(problem, spread(by_rapidity(results[at]), series_limit));
      figure.name = results.size() > 1 ? fmt::format("multiplicity-{}", at + 1) : "multiplicity";
      figure.title = varying.empty() ? headline(problem)
                                     : key_text(figure_label(problem, varying), varying, results);
      add_figure(figures, std::move(figure));
    }
  }
  return figures;
}

} // namespace reggeon::cli
