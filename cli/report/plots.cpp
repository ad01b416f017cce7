#include "cli/report/plots.hpp"

#include "cli/output/description.hpp"
#include "cli/output/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace reggeon::cli {
namespace {

std::vector<Point> against_rapidity(const Result& result,
                                    std::optional<Measurement> Estimate::* member) {
  std::vector<Point> points;
  for (const Estimate& sum : by_rapidity(result)) {
    if (const auto& number = sum.*member) {
      points.push_back({sum.rapidity, *number});
    }
  }
  return points;
}

} // namespace

Axis plain_axis(const std::string& name, const std::string& unit) {
  Axis axis;
  axis.name = name;
  axis.unit = unit;
  return axis;
}

Axis rapidity_axis() {
  return plain_axis("rapidity Y");
}

Axis value_axis(const Problem& problem) {
  const Quantity what = quantity(problem);
  return plain_axis(typeset(what.symbol), typeset(what.unit));
}

std::vector<Estimate> by_rapidity(const Result& result) {
  std::map<double, const Estimate*> sorted;
  for (const Estimate& sum : result.estimates) {
    sorted[sum.rapidity] = &sum;
  }
  std::vector<Estimate> estimates;
  estimates.reserve(sorted.size());
  for (const auto& [rapidity, sum] : sorted) {
    estimates.push_back(*sum);
  }
  return estimates;
}

std::vector<Point> sums(const Result& result) {
  std::vector<Point> points;
  for (const Estimate& sum : by_rapidity(result)) {
    points.push_back({sum.rapidity, {sum.value, sum.error}});
  }
  return points;
}

std::vector<Point> slopes(const Result& result) {
  return against_rapidity(result, &Estimate::slope);
}

std::vector<Point> reduced_sums(const Result& result) {
  return against_rapidity(result, &Estimate::reduced);
}

Figure multiplicity_figure(const Problem& problem, const std::vector<Estimate>& estimates) {
  Figure figure{"",
                "",
                "The contribution of the diagrams with n rungs. The lines guide the eye.",
                plain_axis("number of rungs n"),
                value_axis(problem),
                {}};
  figure.x.whole = true;
  figure.y.name = "contribution to " + figure.y.name;
  figure.y.reach = {0};
  // Orders past the last one that can be seen would only squeeze the others.
  std::size_t visible = 0;
  for (const Estimate& sum : estimates) {
    for (const Order& order : sum.orders) {
      if (std::abs(order.value) >= 3e-4 * std::abs(sum.value)) {
        visible = std::max(visible, order.rungs + 1);
      }
    }
  }
  for (const Estimate& sum : estimates) {
    Series series{fmt::format("Y = {:g}", sum.rapidity), {}, figure.series.size()};
    for (const Order& order : sum.orders) {
      if (order.rungs <= visible) {
        series.points.push_back({static_cast<double>(order.rungs), {order.value, order.error}});
      }
    }
    if (!series.points.empty()) {
      figure.series.push_back(std::move(series));
    }
  }
  return figure;
}

} // namespace reggeon::cli
