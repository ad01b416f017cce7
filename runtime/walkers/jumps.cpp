#include "runtime/walkers/jumps.hpp"

#include "runtime/walkers/test_momenta.hpp"

#include <algorithm>
#include <cmath>

namespace reggeon::walkers {
namespace {

/// One end of a segment for each lane.
struct Ends {
  MomentaBatch points;
  std::array<double, batch_size> values;
};

/// Halves each segment again and again, and keeps the half with the larger change. Only a jump
/// survives that.
bool jumps_between(const Model& model, const MomentaBatch& from, const MomentaBatch& to) {
  const auto ends_at = [&](const MomentaBatch& points) {
    return Ends{points, impact_values(model, model.bottom_impact(), points)};
  };
  Ends low = ends_at(from);
  Ends high = ends_at(to);
  std::array<double, batch_size> sizes{};
  for (int halving = 0; halving < 40; ++halving) {
    MomentaBatch points{};
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      std::ranges::transform(low.points.at(lane), high.points.at(lane), points.at(lane).begin(),
                             [](Vector a, Vector b) { return (a + b) / 2.0; });
    }
    const Ends middle = ends_at(points);
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      const double a = low.values.at(lane);
      const double b = high.values.at(lane);
      const double value = middle.values.at(lane);
      sizes.at(lane) = std::max({sizes.at(lane), std::abs(a), std::abs(b)});
      Ends& moved = std::abs(value - a) > std::abs(value - b) ? high : low;
      moved.points.at(lane) = points.at(lane);
      moved.values.at(lane) = value;
    }
  }
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    if (std::abs(high.values.at(lane) - low.values.at(lane)) > 0.01 * sizes.at(lane)) {
      return true;
    }
  }
  return false;
}

} // namespace

bool bottom_jumps(const Model& model, const EndSurvey& bottom) {
  return jumps_between(model, drawn_momenta(bottom, 0), drawn_momenta(bottom, 1)) ||
         jumps_between(model, drawn_momenta(bottom, 2), drawn_momenta(bottom, 3));
}

} // namespace reggeon::walkers
