#include "cli/cross_section/figures.hpp"

#include "cli/cross_section/formats.hpp"
#include "cli/report/plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>

namespace reggeon::cli {
namespace {

using Keys = std::vector<std::string>;

/// The solid line of the ladders, and the dashed one of plain exchange.
struct Curve {
  std::string label;
  std::map<double, const CrossSectionPoint*> points;
};

/// Where a point goes in one figure. Without an `x` it is left out.
struct Placing {
  std::optional<double> x;
  std::string curve;
};
using Placer = std::function<Placing(const CrossSection&, const CrossSectionPoint&)>;

std::string joined(const std::vector<std::string>& parts) {
  std::string text;
  for (const std::string& part : parts) {
    text += part.empty() || text.empty() ? part : ", " + part;
  }
  return text;
}

std::string symbol_of(const std::string& key) {
  return key.starts_with("set.") ? key.substr(4) : typeset(key);
}

std::string run_label(const CrossSection& result, const Keys& keys) {
  std::vector<std::string> parts;
  for (const Setting& setting : settings_of(result)) {
    if (std::ranges::count(keys, setting.key) != 0 && setting.key != "mixed_orders") {
      parts.push_back(symbol_of(setting.key) + " = " + setting.shown());
    }
  }
  return joined(parts);
}

std::string energy_label(const CrossSection& result, const CrossSectionPoint& point) {
  return result.problem.energies.empty() ? fmt::format("Y = {:g}", point.rapidity)
                                         : fmt::format("W = {:g} GeV", point.energy.value_or(0));
}

std::string t_label(const CrossSectionPoint& point) {
  return point.t ? fmt::format("|t| = {:g} GeV²", *point.t) : "";
}

Axis quantity_axis(const CrossSection& result) {
  const std::string& name = result.problem.quantity;
  if (name.starts_with("cos")) {
    return plain_axis(fmt::format("⟨cos {}φ⟩", name == "cos1" ? "" : name.substr(3)));
  }
  return plain_axis(name == "sigma" ? "σ" : "dσ/dt", typeset(result.unit));
}

bool spans(const Figure& figure, double ratio, const std::function<double(const Point&)>& of) {
  std::vector<double> values;
  for (const Series& series : figure.series) {
    std::ranges::transform(series.points, std::back_inserter(values), of);
  }
  return !values.empty() && std::ranges::min(values) > 0 &&
         std::ranges::max(values) >= ratio * std::ranges::min(values);
}

bool same_points(const Series& one, const Series& other) {
  return std::ranges::equal(one.points, other.points, [](const Point& a, const Point& b) {
    return a.x == b.x && a.y.value == b.y.value;
  });
}

void add_curve(Figure& figure, const Curve& curve, std::size_t style) {
  Series evolved{curve.label.empty() ? "with BKP evolution" : curve.label, {}, style};
  Series plain{style == 0 ? "plain gluon exchange" : "", {}, style, true, true, false};
  for (const auto& [x, point] : curve.points) {
    evolved.points.push_back({x, {point->value, point->error}});
    plain.points.push_back({x, point->plain});
  }
  figure.series.push_back(std::move(evolved));
  if (std::ranges::none_of(figure.series, [&](const Series& drawn) {
        return drawn.dashed && same_points(drawn, plain);
      })) {
    figure.series.push_back(std::move(plain));
  }
}

/// The figures of results that have one quantity.
class Drawer {
public:
  Drawer(std::vector<CrossSection> results, std::string suffix,
         std::vector<MeasuredPoints> measured, std::vector<Figure>& figures)
      : results_(std::move(results)), varying_(varying_among(results_)), suffix_(std::move(suffix)),
        measured_(std::move(measured)), figures_(figures) {}

  void draw() {
    const std::size_t before = figures_.size();
    add({"t", "", "Against the momentum transfer.", plain_axis("|t|", "GeV²"), {}, {}}, Abscissa::t,
        [&](const CrossSection& result, const CrossSectionPoint& point) -> Placing {
          return {point.t, joined({energy_label(result, point), run_label(result, varying_)})};
        });
    add_scans();
    const auto others = [&](const CrossSection& result, const CrossSectionPoint& point) {
      return joined({t_label(point), run_label(result, varying_)});
    };
    add(
        {"energy", "", "Against the centre-of-mass energy.", plain_axis("energy W", "GeV"), {}, {}},
        Abscissa::energy,
        [&](const CrossSection& result, const CrossSectionPoint& point) -> Placing {
          return {point.energy, others(result, point)};
        },
        figures_.size() == before);
    add(
        {"rapidity", "", "Against the rapidity.", rapidity_axis(), {}, {}}, Abscissa::rapidity,
        [&](const CrossSection& result, const CrossSectionPoint& point) -> Placing {
          return {point.rapidity, others(result, point)};
        },
        figures_.size() == before);
  }

private:
  void add_scans() {
    std::size_t parameters = 0;
    for (const std::string& key : varying_) {
      Keys others = varying_;
      std::erase(others, key);
      // A parameter's name is the user's text, and stays out of file names.
      const std::string name =
          key.starts_with("set.") ? fmt::format("scan-parameter{}", ++parameters) : "scan-" + key;
      add({name,
           "",
           fmt::format("The scan over {}.", symbol_of(key)),
           plain_axis(symbol_of(key)),
           {},
           {}},
          std::nullopt, [&](const CrossSection& result, const CrossSectionPoint& point) -> Placing {
            const std::vector<Setting> settings = settings_of(result);
            const auto found = std::ranges::find(settings, key, &Setting::key);
            return {
                found == settings.end() ? std::nullopt : found->number,
                joined({energy_label(result, point), t_label(point), run_label(result, others)})};
          });
    }
  }

  [[nodiscard]] std::vector<Curve> curves_of(const Placer& placer) const {
    std::vector<Curve> curves;
    for (const CrossSection& result : results_) {
      for (const CrossSectionPoint& point : result.points) {
        if (const Placing placing = placer(result, point); placing.x) {
          const auto curve = std::ranges::find(curves, placing.curve, &Curve::label);
          (curve == curves.end() ? curves.emplace_back(Curve{placing.curve, {}}) : *curve)
              .points[*placing.x] = &point;
        }
      }
    }
    return curves;
  }

  /// A figure of single points is left out, unless it is `needed` or has measured points.
  void add(Figure frame, std::optional<Abscissa> abscissa, const Placer& placer,
           bool needed = false) {
    const std::vector<Curve> curves = curves_of(placer);
    std::vector<MeasuredPoints> measured = measured_;
    std::erase_if(measured, [&](const MeasuredPoints& set) { return set.abscissa != abscissa; });
    if (!needed && measured.empty() &&
        std::ranges::all_of(curves, [](const Curve& curve) { return curve.points.size() == 1; })) {
      return;
    }
    const CrossSection& first = results_.front();
    frame.title = std::ranges::count(varying_, "process") == 0 ? first.reaction : "Cross sections";
    frame.title += std::ranges::any_of(results_, &CrossSection::mixes_orders)
                       ? " (NLO kernel, LO impact factors)"
                       : "";
    frame.caption += " Dashed: the plain exchange of gluons, without evolution.";
    frame.y = quantity_axis(first);
    constexpr std::size_t curve_limit = 6;
    for (std::size_t start = 0; start < curves.size(); start += curve_limit) {
      Figure& figure = figures_.emplace_back(frame);
      figure.name += suffix_ + (start == 0 ? "" : fmt::format("-part{}", start / curve_limit + 1));
      for (std::size_t at = start; at < std::min(start + curve_limit, curves.size()); ++at) {
        add_curve(figure, curves[at], at - start);
      }
      // Measured points take the styles from the last one down, which is black.
      for (std::size_t at = 0; at < measured.size(); ++at) {
        figure.series.push_back(measured[at].series);
        figure.series.back().style = series_limit - 1 - at % series_limit;
      }
      figure.x.logarithmic =
          abscissa != Abscissa::rapidity &&
          spans(figure, abscissa == Abscissa::energy ? 5 : 50, [](const Point& p) { return p.x; });
      figure.y.logarithmic = spans(figure, 20, [](const Point& p) { return p.y.value; });
      if (!figure.y.logarithmic) {
        figure.y.reach = {0};
      }
    }
  }

  std::vector<CrossSection> results_;
  Keys varying_;
  std::string suffix_;
  std::vector<MeasuredPoints> measured_;
  std::vector<Figure>& figures_;
};

} // namespace

std::vector<Figure> cross_section_figures(const std::vector<CrossSection>& results,
                                          const std::vector<MeasuredPoints>& measured) {
  std::map<std::string, std::vector<CrossSection>> kinds;
  for (const CrossSection& result : results) {
    kinds[result.problem.quantity].push_back(result);
  }
  std::vector<Figure> figures;
  for (const auto& [quantity, alike] : kinds) {
    Drawer(alike, kinds.size() > 1 ? "-" + quantity : "",
           quantity == results.front().problem.quantity ? measured : std::vector<MeasuredPoints>(),
           figures)
        .draw();
  }
  return figures;
}

} // namespace reggeon::cli
