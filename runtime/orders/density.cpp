#include "runtime/orders/density.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <vector>

namespace reggeon {
namespace {

template <std::size_t size>
std::size_t last_not_above(const std::array<float, size>& starts, double l) {
  // A bisection without branches, which could not be predicted.
  static_assert(std::has_single_bit(size));
  std::size_t place = 0;
  for (std::size_t step = size / 2; step > 0; step /= 2) {
    place += step * static_cast<std::size_t>(starts[place + step] <= l);
  }
  return place;
}

/// ℓ^(m-1) / (1 + k²/μ²)^power: the phase space of m rungs, damped beyond the external scale.
HardestDensity first_hardest(double scale_l, double decay, std::size_t free_rungs) {
  const auto m = static_cast<double>(std::max<std::size_t>(free_rungs, 1));
  // Softer rungs are damped too, which makes the fall steeper the more there are.
  const double power = decay + (m - 1) / (scale_l + 2);
  constexpr std::size_t steps = 4096;
  const double step = (scale_l + 15 / decay) / steps;
  std::vector<double> cumulative(steps);
  for (std::size_t i = 0; i < steps; ++i) {
    const double l = (static_cast<double>(i) + 0.5) * step;
    cumulative[i] =
        std::exp((m - 1) * std::log(l / (scale_l + 2)) - power * std::log1p(std::exp(l - scale_l)));
  }
  std::partial_sum(cumulative.begin(), cumulative.end(), cumulative.begin());

  HardestDensity density;
  for (std::size_t bin = 1; bin < HardestDensity::bins; ++bin) {
    const double share = cumulative.back() * static_cast<double>(bin) / HardestDensity::bins;
    const auto reached = std::lower_bound(cumulative.begin(), cumulative.end(), share);
    const auto start = static_cast<float>(static_cast<double>(reached - cumulative.begin()) * step);
    density.start.at(bin) = std::max(start, density.start.at(bin - 1) + static_cast<float>(step));
  }
  density.set_widths();
  // The tail falls more slowly than the integrand does, which keeps the weights bounded.
  density.width.back() = static_cast<float>(1 / (0.6 * decay));
  return density;
}

} // namespace

void HardestDensity::set_widths() {
  for (std::size_t bin = 0; bin + 1 < bins; ++bin) {
    width.at(bin) = start.at(bin + 1) - start.at(bin);
  }
}

std::size_t HardestDensity::bin_of(double l) const {
  return last_not_above(start, l);
}

void Profile::integrate() {
  for (std::size_t i = 1; i < pieces; ++i) {
    start_x.at(i) = start_x.at(i - 1) + (start.at(i) - start.at(i - 1)) / stretch.at(i - 1);
  }
}

std::size_t Profile::piece_of(double l) const {
  return last_not_above(start, l);
}

double Profile::x_of(double l) const {
  const std::size_t i = piece_of(l);
  return start_x.at(i) + (l - start.at(i)) / stretch.at(i);
}

RungDensity::RungDensity(const Model& model, const Layout& layout, const Density& density)
    : hardest(density.hardest), profile(density.profile), x_unit(density.x_unit()) {
  const std::size_t tries = model.fixed_bottom() ? 1 : std::max<std::size_t>(layout.rungs, 2) - 1;
  aim_chance = std::min(density.aimed_rungs / static_cast<double>(tries), 0.6);
  for (std::size_t i = 0; i < Profile::pieces; ++i) {
    knot_squares.at(i) = model.lambda() * model.lambda() * std::exp(double{profile.start.at(i)});
  }
}

Density first_density(const Integral& integral, std::size_t free_rungs) {
  const double scale_l =
      std::max(2 * std::log(std::max(integral.tuning.scale, integral.tuning.hard_scale) /
                            integral.model.lambda()),
               0.0);
  Density density;
  density.hardest = first_hardest(scale_l, integral.tuning.decay, free_rungs);
  // The profile changes fastest near the external scale, so the knots gather there.
  const std::array<double, Profile::pieces> knots = {
      0,           (scale_l - 3) / 3, 2 * (scale_l - 3) / 3, scale_l - 3, scale_l - 2,
      scale_l - 1, scale_l,           scale_l + 1.5};
  for (std::size_t i = 1; i < Profile::pieces; ++i) {
    density.profile.start.at(i) =
        std::max(static_cast<float>(knots.at(i)), density.profile.start.at(i - 1) + 0.5F);
  }
  density.profile.stretch.fill(1);
  density.profile.integrate();

  density.top_centre = 2 * std::log(integral.tuning.scale);
  density.top_width = 2 / integral.tuning.decay;
  density.guide = integral.tuning.guide.value_or(Guide{});
  return density;
}

} // namespace reggeon
