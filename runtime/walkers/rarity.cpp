#include "runtime/walkers/rarity.hpp"

#include "runtime/walkers/test_momenta.hpp"

namespace reggeon::walkers {

double rarity_of(const Subject& subject, const Scales& top) {
  const Model& model = subject.model;
  const EndSurvey& end = subject.ends.value().bottom;
  const auto narrowest = std::ranges::min(end.scales, {}, &Scale::width);
  if (std::min(narrowest.width, end.ridge_width) > 0.05) {
    return 0;
  }
  const auto reggeons = static_cast<double>(model.chain.reggeons);
  constexpr std::size_t batches = 256;
  double moduli = 0;
  double squares = 0;
  for (std::size_t batch = 0; batch < batches; ++batch) {
    const auto points = drawn_momenta(end, batch);
    const auto values = impact_values(model, model.bottom_impact(), points);
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      double size = 0;
      for (std::size_t j = 0; j < model.chain.reggeons; ++j) {
        size += std::norm(points.at(lane).at(j));
      }
      // Walkers lie about evenly within a size, and spread over some four units of its logarithm.
      // They weigh 1/sqrt(S), and less far from the top.
      const double smooth = std::pow(2 / (std::numbers::pi * size), reggeons - 1) / 4;
      const double distance =
          std::abs(std::log(size) - std::clamp(std::log(size), top.low, top.high));
      const double term = std::abs(values.at(lane)) / std::sqrt(size) * std::exp(-distance / 2);
      if (const double share = smooth / end.distribution.density(points.at(lane));
          std::isfinite(term * term * share)) {
        moduli += term * share;
        squares += term * term * share;
      }
    }
  }
  return moduli > 0 ? squares / moduli / moduli * batches * batch_size : 0;
}

} // namespace reggeon::walkers
