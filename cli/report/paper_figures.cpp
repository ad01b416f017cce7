#include "cli/report/paper_figures.hpp"

#include "cli/report/claims.hpp"
#include "cli/report/multiplicity.hpp"
#include "cli/report/plots.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace reggeon::cli {
namespace {

using Curve = std::function<std::vector<Point>(const Result&)>;

/// As in the paper, the first transfer is a solid blue line and the second a dashed red one.
void add_curves(Figure& figure, const std::vector<Result>& results, const std::string& prefix,
                const Curve& curve) {
  for (std::size_t q = 0; q < results.size(); ++q) {
    if (std::vector<Point> points = curve(results[q]); !points.empty()) {
      figure.series.push_back({fmt::format("{}q = {:g} GeV", prefix, paper_transfers.at(q)),
                               std::move(points), figure.series.size(), q == 1});
    }
  }
}

/// The error is that of the numerator alone: the first rapidity only sets the scale.
std::vector<Point> growth(const Result& result) {
  std::vector<Point> points = sums(result);
  const double first = points.front().y.value;
  if (first == 0) {
    return {};
  }
  for (Point& point : points) {
    point.y = {point.y.value / first, point.y.error / std::abs(first)};
  }
  return points;
}

std::vector<Point> convergence(const Result& result) {
  std::vector<Point> points;
  points.reserve(result.estimates.size());
  for (const Estimate& sum : result.estimates) {
    points.push_back({sum.rapidity, rungs_needed(sum, converged_share)});
  }
  return points;
}

void add_multiplicities(std::vector<Figure>& figures, const Study& study) {
  std::vector<double> range{0};
  for (const Result& result : study.odderon) {
    for (const Estimate& sum : result.estimates) {
      range.push_back(highest_order(sum).value + highest_order(sum).error);
    }
  }
  for (std::size_t q = 0; q < 2; ++q) {
    const std::vector<Estimate>& all = study.odderon[q].estimates;
    const auto middle = all.begin() + (std::ssize(all) + 1) / 2;
    for (const bool low : {true, false}) {
      const std::vector<Estimate> half(low ? all.begin() : middle, low ? middle : all.end());
      Figure figure = multiplicity_figure(study.odderon[q].problem, half);
      figure.name =
          fmt::format("multiplicity-q{:g}-{}", paper_transfers.at(q), low ? "low" : "high");
      figure.title = fmt::format("Odderon, q = {:g} GeV", paper_transfers.at(q));
      figure.caption =
          fmt::format("The diagrams with n rungs, for q = {:g} GeV and Y = {:g} to "
                      "{:g}. The lines guide the eye.",
                      paper_transfers.at(q), half.front().rapidity, half.back().rapidity);
      figure.y.reach = range;
      figures.push_back(std::move(figure));
    }
  }
}

void add_comparisons(std::vector<Figure>& figures, const Study& study) {
  const auto add = [&](const std::string& name, const std::string& caption, const Axis& axis,
                       const Curve& curve) {
    Figure figure{name, "Odderon and pomeron", caption, rapidity_axis(), axis, {}};
    add_curves(figure, study.odderon, "odderon, ", curve);
    add_curves(figure, study.pomeron, "pomeron, ", curve);
    figures.push_back(std::move(figure));
  };
  Axis ratio = plain_axis(fmt::format("F(Y) / F({:g})", study.odderon[0].estimates[0].rapidity));
  ratio.reach = {0};
  add("pomeron-growth",
      "Growth with Y. Each curve is divided by its first value, since the units differ.", ratio,
      growth);
  add("pomeron-slope", "The local slope, from the same points as F.", plain_axis("d ln F / dY"),
      slopes);
  Axis rungs = plain_axis("rungs for 99% of F");
  rungs.whole = true;
  rungs.reach = {0};
  add("pomeron-rungs",
      "The rungs that the sum needs to come within 1%, interpolated between orders.", rungs,
      convergence);
}

std::string name_ending(const Study& study, std::size_t place) {
  const bool built_in = study.kernel == "bkp" || study.kernel == "printed";
  return built_in ? "-" + study.kernel : fmt::format("-kernel{}", place + 1);
}

Figure overlap_figure(const Study& study) {
  Figure figure{"overlap",
                "",
                fmt::format("Where both methods work: the walkers at λ → 0, divided by the orders "
                            "at λ = {:g} GeV.",
                            study.overlap[0].problem.lambda),
                rapidity_axis(),
                plain_axis("walkers / orders"),
                {}};
  figure.y.reach = {0.98, 1.02};
  for (std::size_t q = 0; q < paper_transfers.size(); ++q) {
    Series series{fmt::format("q = {:g} GeV", paper_transfers.at(q)), {}, q, false, false};
    for (const auto& [transfer, rapidity, walkers, orders] : meetings(study)) {
      if (transfer == paper_transfers.at(q)) {
        series.points.push_back({rapidity,
                                 {walkers.value / orders.value,
                                  std::hypot(walkers.error, orders.error) / orders.value}});
      }
    }
    figure.series.push_back(std::move(series));
  }
  return figure;
}

} // namespace

std::vector<Figure> limit_figures(const Study& study, std::size_t place) {
  if (study.limit.empty()) {
    return {};
  }
  const Problem& problem = study.odderon[0].problem;
  Figure far{"large-y" + name_ending(study, place),
             fmt::format("Odderon, ᾱ = {:g}, kernel {}", problem.alpha_bar, study.kernel),
             fmt::format("The odderon Green function at the paper's momenta; q and λ are in GeV. "
                         "The lines are sums of orders, as in the paper, up to Y = {:g}. The "
                         "points come from walkers, without a cutoff.",
                         study.odderon[0].estimates.back().rapidity),
             rapidity_axis(),
             value_axis(problem),
             {}};
  for (std::size_t q = 0; q < study.limit.size(); ++q) {
    far.series.push_back({fmt::format("walkers, λ → 0, q = {:g}", paper_transfers.at(q)),
                          sums(study.limit[q]), q, false, false});
  }
  for (std::size_t q = 0; q < study.odderon.size(); ++q) {
    far.series.push_back(
        {fmt::format("orders, λ = {:g}, q = {:g}", problem.lambda, paper_transfers.at(q)),
         sums(study.odderon[q]), q, false, true, false});
  }
  far.x.reach = {0};
  far.y.logarithmic = true;
  if (study.overlap.empty()) {
    return {far};
  }
  Figure near = overlap_figure(study);
  near.name += name_ending(study, place);
  near.title = far.title;
  return {far, near};
}

std::vector<Figure> paper_figures(const Study& study, std::size_t place) {
  const Problem& problem = study.odderon[0].problem;
  std::vector<Figure> figures;
  add_multiplicities(figures, study);
  Figure energy{
      "energy",        "Odderon",           "The sum over all orders against the rapidity.",
      rapidity_axis(), value_axis(problem), {}};
  energy.y.reach = {0};
  add_curves(energy, study.odderon, "", sums);
  figures.push_back(std::move(energy));
  if (!study.pomeron.empty()) {
    add_comparisons(figures, study);
  }
  std::erase_if(figures, [](const Figure& figure) { return figure.series.empty(); });
  for (Figure& figure : figures) {
    figure.name += name_ending(study, place);
    figure.title += fmt::format(", ᾱ = {:g}, λ = {:g} GeV, kernel {}", problem.alpha_bar,
                                problem.lambda, study.kernel);
  }
  return figures;
}

} // namespace reggeon::cli
