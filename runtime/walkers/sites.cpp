#include "runtime/walkers/sites.hpp"

#include "runtime/walkers/test_momenta.hpp"

#include <algorithm>
#include <bit>

namespace reggeon::walkers {

Grid::Grid(const Chain& chain, const Symmetry& symmetry, std::uint64_t key)
    : hardest_bits(symmetry.shift != 0 ? 0 : std::bit_width(chain.reggeons - 1)) {
  constexpr double turn = 2 * std::numbers::pi;
  // Every doubling of the range takes a bit of the key from each modulus.
  const double log_range = turn * (symmetry.degree || chain.reggeons > 6 ? 2
                                   : chain.reggeons > 4                  ? 4
                                                                         : 8);
  for (std::size_t j = 0; j + 1 < chain.reggeons; ++j) {
    const bool last = j + 2 == chain.reggeons;
    for (const bool angle : {false, true}) {
      if (last && (angle ? symmetry.rotation : symmetry.degree.has_value())) {
        continue;
      }
      const double chance = uniform_at({key, dimensions++});
      is_angle.push_back(angle);
      shifts.push_back(static_cast<float>(angle ? turn * (0.5 + chance)
                                                : log_range / 2 + turn * (chance - 0.25)));
      ranges.push_back(static_cast<float>(angle ? turn : log_range));
    }
  }
  std::vector<double> widths(dimensions);
  for (std::size_t c = 0; c < dimensions; ++c) {
    // Equal widths are halved in a random order.
    widths[c] = ranges[c] * (1 + 0.1 * uniform_at({key, c, 1}));
  }
  constexpr std::size_t finest = 15;
  std::vector<std::size_t> counts(dimensions);
  while (halved.size() + hardest_bits < 32 && halved.size() < finest * dimensions) {
    const auto widest = std::ranges::max_element(widths);
    *widest /= 2;
    const auto c = static_cast<std::size_t>(widest - widths.begin());
    halved.emplace_back(c, counts[c]++);
  }
}

} // namespace reggeon::walkers
