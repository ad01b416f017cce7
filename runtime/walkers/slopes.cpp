#include "runtime/walkers/slopes.hpp"

#include <algorithm>
#include <cmath>

namespace reggeon::walkers {

SlopeWindow slope_window(std::size_t reggeons) {
  // A long window spreads the cost of the start. A long chain needs its time for large populations.
  const double step = reggeons <= 4 ? 2 : 1.5;
  const std::size_t steps = reggeons <= 4 ? 10 : 4;
  SlopeWindow window{{0, step, 2 * step}, 1, 2, 2 + steps / 2};
  for (std::size_t i = 1; i <= steps; ++i) {
    window.evolutions.push_back(step * static_cast<double>(2 + i));
  }
  return window;
}

Reducer settled_slope(const SlopeWindow& window, double alpha_bar) {
  return [=](const Amplitudes& one, const Amplitudes& other) {
    const std::vector<double>& at = window.evolutions;
    const auto log_fold = [&](std::size_t i) {
      return std::log(std::max(std::abs(one[0][i].value + other[0][i].value), 1e-300));
    };
    const auto slope = [&](std::size_t from, std::size_t to) {
      return (log_fold(to) - log_fold(from)) / (at[to] - at[from]);
    };
    const std::size_t last = at.size() - 1;
    const double omega = slope(window.first, last);
    // What other states add after the window opens is taken to be at most half of what they added
    // in the stretch before it.
    const double left_over =
        (slope(window.early, window.first) - omega) * (at[window.first] - at[window.early]) / 2;
    std::vector<Reduced> results = {
        {at[last] / alpha_bar, omega, {}, std::abs(left_over) / (at[last] - at[window.first])},
        {at[last] / alpha_bar,
         slope(window.middle, last) - slope(window.first, window.middle),
         {},
         0,
         0,
         false}};
    for (std::size_t i = 0; i < last; ++i) {
      results.push_back({(at[i] + at[i + 1]) / 2 / alpha_bar, slope(i, i + 1), {}, 0, 0, false});
    }
    return results;
  };
}

} // namespace reggeon::walkers
