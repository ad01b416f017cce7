#include "runtime/sampling/impact_search.hpp"

#include "runtime/sampling/peaks.hpp"
#include "runtime/sampling/rows.hpp"

#include <algorithm>
#include <cmath>

namespace reggeon {
namespace {

constexpr std::size_t most_peaks = 24;

/// Momenta of one size. Any reggeon balances the others, so each is sampled well when it is soft.
void add_broad(EndDistribution& distribution, double scale, int spread, double share) {
  const std::size_t reggeons = distribution.reggeons;
  const std::size_t charts = reggeons == 2 && distribution.transfer == 0.0 ? 1 : reggeons;
  for (std::size_t i = 0; i < charts; ++i) {
    distribution.add({{reggeons, reggeons - 1 - i, Combination::none},
                      std::vector(reggeons - 1, PlaneDensity{scale, spread}),
                      share / static_cast<double>(charts)});
  }
}

/// All but the broad bumps that depend on the other end.
EndSurvey survey_of(const Model& model, const End& end) {
  EndSurvey survey;
  survey.distribution = {model.chain.reggeons, {model.transfer.x, model.transfer.y}, {}};
  const auto* const impact = std::get_if<ImpactFactor>(&end);
  if (impact == nullptr) {
    survey.low = survey.high = model.scale();
    survey.scales = {{model.scale(), 1, 1}};
    return survey;
  }
  std::vector<Peak> peaks = find_peaks(model, *impact);
  peaks.resize(std::min(peaks.size(), most_peaks));
  survey.vanishes = peaks.empty() && is_rounding_alone(model, *impact);
  survey.low = limits::largest_momentum;
  survey.high = limits::smallest_momentum;
  const auto weight = [&](const Peak& peak) {
    return std::exp((peak.log_mass - peaks.front().log_mass) / 2);
  };
  double total = 0;
  for (const Peak& peak : peaks) {
    total += weight(peak);
  }
  for (Peak& peak : peaks) {
    const double share = 0.6 * weight(peak) / total + 0.4 / static_cast<double>(peaks.size());
    survey.scales.push_back({peak.scale, share, peak.width});
    const double own = peak.on_ridge ? 0.05 : (peak.width < 0.3 ? 0.85 : 0.4);
    peak.bump.share = own * share;
    survey.distribution.add(peak.bump);
    add_broad(survey.distribution, peak.scale, peak.on_ridge ? 0 : 1, (1 - own) * share);
    survey.ridge_width = std::min(survey.ridge_width, peak.on_ridge ? peak.width : 1);
    // Any bump falls to a tenth within a factor of about 10. Only a plateau reaches further.
    survey.low = std::min({survey.low, peak.scale, 30 * peak.low});
    survey.high = std::max({survey.high, peak.scale, peak.high / 30});
    for (std::size_t j = 0; j < model.chain.reggeons; ++j) {
      survey.low = std::min(survey.low, 3 * std::abs(peak.place[j]));
    }
  }
  return survey;
}

/// For an impact factor without a peak.
void borrow_scales(EndSurvey& survey, const EndSurvey& other, double fallback) {
  survey.scales = other.scales.empty() ? std::vector{Scale{fallback, 1, 1}} : other.scales;
  survey.low = std::ranges::min(survey.scales, {}, &Scale::momentum).momentum;
  survey.high = std::ranges::max(survey.scales, {}, &Scale::momentum).momentum;
  for (Scale& scale : survey.scales) {
    scale.width = 1;
    add_broad(survey.distribution, scale.momentum, 1, scale.share);
  }
}

/// Adds the scales from `low` to `high`, a factor of 20 apart at most, and the far tails.
void complete(EndDistribution& distribution, double low, double high) {
  const double range = std::log(high / low);
  const auto steps = static_cast<std::size_t>(std::ceil(range / 3));
  for (std::size_t i = 0; range > 2 && i <= steps; ++i) {
    add_broad(distribution,
              low * std::exp(range * static_cast<double>(i) / static_cast<double>(steps)), 1,
              0.2 / static_cast<double>(steps + 1));
  }
  add_broad(distribution, std::sqrt(low * high), 3, 0.05);
  distribution.normalise();
}

double rounding_at_top(const Model& model) {
  Rows<double> in(2 * model.chain.reggeons);
  Rows<double> out(2);
  fill_momenta(in, 0, model.top_momenta());
  model.bottom_impact().with_bounds(model.constants.data(), in[0], out[0], out[1]);
  if (out[1][0] == 0) {
    return 0;
  }
  // A value that is worse than the tolerance is worked out again, to nine digits or more.
  const double relative = out[1][0] / std::abs(out[0][0]);
  return relative <= ImpactFactor::tolerance ? relative : 1e-9;
}

} // namespace

double EndSurveys::low() const {
  return std::min(top.low, bottom.low);
}

double EndSurveys::high() const {
  return std::max(top.high, bottom.high);
}

double EndSurveys::narrowest() const {
  return std::min(std::ranges::min(top.scales, {}, &Scale::width).width,
                  std::ranges::min(bottom.scales, {}, &Scale::width).width);
}

EndSurveys survey_ends(const Model& model) {
  const bool twins =
      !model.fixed_top() && model.top_impact().function == model.bottom_impact().function;
  EndSurveys ends{survey_of(model, model.top), {}};
  ends.bottom = twins ? ends.top : survey_of(model, model.bottom);
  if (ends.top.scales.empty()) {
    borrow_scales(ends.top, ends.bottom, model.scale());
  }
  if (ends.bottom.scales.empty()) {
    borrow_scales(ends.bottom, ends.top, model.scale());
  }
  // The propagators have a structure of their own at the transfer.
  const double transfer = std::hypot(model.transfer.x, model.transfer.y);
  const double high = std::max(ends.high(), transfer);
  if (!model.fixed_top()) {
    complete(ends.top.distribution, ends.low(), high);
  }
  if (!model.fixed_bottom()) {
    complete(ends.bottom.distribution, ends.low(), high);
  }
  if (model.fixed_top() && !model.fixed_bottom()) {
    ends.rounding_at_top = rounding_at_top(model);
  }
  return ends;
}

} // namespace reggeon
