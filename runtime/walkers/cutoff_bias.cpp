#include "runtime/walkers/cutoff_bias.hpp"

#include "runtime/walkers/comb.hpp"
#include "runtime/walkers/test_momenta.hpp"

namespace reggeon::walkers {
namespace {

/// Lanes 0 to 3 have the ring at four angles, and lanes 4 to 7 a rung below the cut at the same.
/// The terms of first and third order in k then cancel, and those of second order cancel between
/// the two. Lanes 8 and 9 have no rung.
constexpr std::size_t angles = 4;
constexpr std::size_t lanes_each = 2 * angles + 2;
constexpr std::size_t walkers_each = batch_size / lanes_each;

struct Trial {
  Momenta p{};
  Link link;
  LinkPoint point;
  double below = 0;
  Vector direction;
  /// What the ring and the rung below are multiplied by.
  double ring_factor = 0;
  double below_factor = 0;
};

Trial make_trial(const StepSetting& setting, const double* record, std::uint64_t key) {
  const Chain& chain = setting.model.chain;
  Trial trial;
  for (std::size_t j = 0; j < chain.reggeons; ++j) {
    trial.p.at(j) = {record[2 * j], record[2 * j + 1]};
  }
  const auto links = static_cast<double>(chain.link_count());
  trial.link = chain.link(static_cast<std::size_t>(uniform_at({key, 0}) * links));
  const Vector a = trial.p.at(trial.link.a);
  const Vector b = trial.p.at(trial.link.b);
  const double lambda = setting.model.lambda();
  const double cut =
      std::max(setting.rule.epsilon * std::sqrt(std::min(std::norm(a), std::norm(b))), lambda);
  trial.point = {a, b, 0, cut, std::sqrt((cut * cut + lambda * lambda) / 2)};
  // Uniform in |k|, which keeps the variance finite at a step in the impact factor.
  const double lowest = std::min(std::max(lambda, 1e-3 * cut), cut);
  trial.below = lowest + (cut - lowest) * uniform_at({key, 1});
  trial.direction = std::polar(1.0, 2 * std::numbers::pi * uniform_at({key, 2}));
  trial.below_factor = links * 2 * (cut - lowest) / trial.below;
  trial.ring_factor = trial.below_factor * std::norm(trial.below / trial.point.ring);
  return trial;
}

LinkPoint point_of(const Trial& trial, std::size_t lane) {
  static constexpr std::array<Vector, angles> turns = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  LinkPoint point = trial.point;
  point.ring = lane < angles ? point.ring : trial.below;
  point.k = point.ring * trial.direction * turns.at(lane % angles);
  point.ring_worth = lane < 2 * angles ? 1 : 0;
  return point;
}

} // namespace

double cutoff_shift(const Walk& walk, const StepSetting& setting, const Population& population,
                    double value, std::uint64_t key) {
  const Model& model = walk.model;
  if (!setting.rule.ring) {
    return 0;
  }
  std::vector<std::uint32_t> chosen(walkers_each * (2 + population.size() / 2048));
  const double tooth = comb(population.weights(), uniform_at({key}), chosen);
  LinkPoints points(model);
  Rows<double> momenta(2 * model.chain.reggeons);
  std::array<double, batch_size> ends{};
  double shift = 0;
  for (std::size_t first = 0; tooth > 0 && first < chosen.size(); first += walkers_each) {
    std::array<Trial, walkers_each> trials;
    for (std::size_t i = 0; i < walkers_each; ++i) {
      trials.at(i) =
          make_trial(setting, population.record(chosen[first + i]), stream_key({key, first + i}));
    }
    points.run([&](std::size_t lane) {
      const Trial& trial = trials.at(lane / lanes_each % walkers_each);
      const LinkPoint point = point_of(trial, lane % lanes_each);
      Momenta p = trial.p;
      p.at(trial.link.a) += point.ring_worth * point.k;
      p.at(trial.link.b) -= point.ring_worth * point.k;
      put(momenta, lane, p, model.chain.reggeons);
      return point;
    });
    if (model.fixed_bottom()) {
      evaluate_guide(setting, momenta, ends.data());
    } else {
      model.bottom_impact()(model.constants.data(), momenta[0], ends.data(), 0);
    }
    for (std::size_t i = 0, lane = 0; i < walkers_each; ++i, lane += lanes_each) {
      const std::size_t still = lane + 2 * angles;
      const auto rungs_at = [&](std::size_t from) {
        double sum = (points.omega(from) - points.omega(still)) * ends.at(still);
        for (std::size_t at = from; at < from + angles; ++at) {
          sum += points.rate(at) * ends.at(at) / angles;
        }
        return sum;
      };
      const std::uint32_t place = chosen[first + i];
      const double change = trials.at(i).ring_factor * rungs_at(lane) -
                            trials.at(i).below_factor * rungs_at(lane + angles);
      const double weight = model.fixed_bottom()
                                ? value / static_cast<double>(chosen.size())
                                : std::copysign(tooth, population.weights()[place]);
      shift += weight * change / population.record(place)[2 * model.chain.reggeons + 1];
    }
  }
  return shift;
}

} // namespace reggeon::walkers
