#include "runtime/walkers/guide.hpp"

#include "runtime/walkers/test_momenta.hpp"

#include <algorithm>
#include <numeric>

namespace reggeon::walkers {
namespace {

/// Of the grid in ln S, which covers the momenta that the limits allow.
constexpr double spacing = 0.5;
constexpr double reach = 44;

Scales scales_of(std::span<const Momentum> momenta) {
  double squares = 0;
  for (const Momentum& p : momenta) {
    squares += std::norm(as_vector(p));
  }
  Scales scales;
  scales.low = scales.high = std::log(squares);
  // One rung takes two hard reggeons to any momenta, so what they collect hardly falls.
  scales.fall_low = scales.fall_high = 0.5;
  return scales;
}

/// The mean of |Φ| / size over the shapes of the momenta, where they spread by `size`. One of
/// them is then made softer by the factor.
double mean_modulus(const Model& model, const ImpactFactor& impact, double size,
                    double softer = 1) {
  const std::size_t reggeons = model.chain.reggeons;
  MomentaBatch points;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    Momenta& p = points.at(lane) = test_momenta(model, lane, size);
    p.at((lane + 1) % reggeons) += (1 - softer) * p.at(lane % reggeons);
    p.at(lane % reggeons) *= softer;
  }
  alignas(64) std::array<double, batch_size> values{};
  impact.rough(model.constants.data(), rows_of(model, points)[0], values.data());
  double sum = 0;
  for (const double value : values) {
    sum += std::isfinite(value) ? std::abs(value) : 0;
  }
  return sum / batch_size / size;
}

bool vanishes_when_soft(const Model& model, const ImpactFactor& impact, double size) {
  // At q = 0 two reggeons are soft only together, which the falls describe.
  return (model.chain.reggeons == 2 && model.transfer == Momentum{}) ||
         mean_modulus(model, impact, size, 1e-4) <= 0.01 * mean_modulus(model, impact, size);
}

/// The impact factor is weighted by exp(-|ln S - near|/2) if `near` is given: so the rungs fall.
Scales scales_of(const Model& model, const ImpactFactor& impact, const EndSurvey& end,
                 std::optional<double> near) {
  const auto reggeons = static_cast<double>(model.chain.reggeons);
  const double least = std::norm(as_vector(model.transfer)) / reggeons;
  std::vector<double> logs;
  std::vector<double> shares;
  for (double s = -reach; s <= reach; s += spacing) {
    // S = least + size², so ds = size²/S d ln size².
    const double size = std::exp(s / 2);
    const double squares = least + size * size;
    logs.push_back(std::log(squares));
    shares.push_back(mean_modulus(model, impact, size) * std::pow(size * size / squares, 1.5) *
                     (near ? std::exp(-std::abs(logs.back() - *near) / 2) : 1));
  }
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  Scales scales;
  scales.low = scales.high = near.value_or(std::log(least + 1));
  double below = 0;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    scales.low = below < 0.25 * total ? logs[i] : scales.low;
    scales.high = below < 0.75 * total ? logs[i] : scales.high;
    below += shares[i];
  }
  // The grid steps over narrow peaks, and a light one may still matter at some rapidity.
  for (const Scale& peak : end.scales) {
    const double s = std::log(reggeons * peak.momentum * peak.momentum);
    if (total == 0 && &peak == &end.scales.front()) {
      scales.low = scales.high = s;
    } else if (peak.width < 0.3 || end.scales.size() > 1) {
      scales.low = std::min(scales.low, s);
      scales.high = std::max(scales.high, s);
    }
  }
  const auto fall = [&](double from, double to) {
    const double ratio = mean_modulus(model, impact, std::exp(from / 2)) /
                         mean_modulus(model, impact, std::exp(to / 2));
    return std::isfinite(ratio) && ratio > 0 ? std::log(ratio) / std::abs(to - from) : 1;
  };
  // A transfer keeps S from falling far.
  scales.fall_low = std::log(least) > scales.low - 12 ? 1 : fall(scales.low - 6, scales.low - 12);
  scales.fall_high = fall(scales.high + 6, scales.high + 12);
  scales.vanishes = vanishes_when_soft(model, impact, std::exp((scales.low + scales.high) / 4));
  return scales;
}

} // namespace

Guide Guide::with_left(double evolution) const {
  Guide guide = *this;
  guide.width = std::max((fall_low + fall_high) / 2, 0.1) * (2 + diffusion * evolution);
  return guide;
}

Scales top_scales(const Subject& subject) {
  const Model& model = subject.model;
  return model.fixed_top()
             ? scales_of(model.top_momenta())
             : scales_of(model, model.top_impact(), subject.ends.value().top, std::nullopt);
}

Scales bottom_scales(const Subject& subject, const Scales& top) {
  const Model& model = subject.model;
  if (model.fixed_bottom()) {
    return scales_of(model.bottom_momenta());
  }
  // A tail can be as strong near the top as its peak is far away. But rungs make the peak count.
  const EndSurvey& end = subject.ends.value().bottom;
  const auto [softest, hardest] = std::ranges::minmax(end.scales, {}, &Scale::momentum);
  const auto log_size = [&](const Scale& peak) {
    return std::log(static_cast<double>(model.chain.reggeons) * peak.momentum * peak.momentum);
  };
  const double near =
      std::clamp((top.low + top.high) / 2, log_size(softest) - 4, log_size(hardest) + 4);
  return scales_of(model, model.bottom_impact(), end, near);
}

Guide make_guide(const Model& model, const KernelTraits& kernel, const Scales& top,
                 const Scales& bottom) {
  const bool pair = model.chain.reggeons == 2;
  const double centre = (top.low + top.high + bottom.low + bottom.high) / 4;
  // The rungs themselves carry a walker no more steeply than this.
  const double steepest = (pair ? 0.5 : 0.75) - (kernel.long_rungs ? 0.25 : 0);
  Guide guide;
  guide.unit = std::exp(centre / 2);
  guide.mass = std::max(kernel.mass, model.lambda());
  guide.floor = bottom.vanishes ? 0 : 0.1;
  guide.low = bottom.low - centre;
  guide.high = bottom.high - centre;
  guide.fall_low = std::min(bottom.fall_low, steepest);
  guide.fall_high = std::min(bottom.fall_high, steepest);
  guide.follows_softest = model.chain.reggeons == 3 && bottom.vanishes;
  // 28 ζ(3) for the pomeron. Other chains diffuse less.
  guide.diffusion = pair && model.chain.closed() ? 34 : 8;
  return guide;
}

} // namespace reggeon::walkers
