#include "runtime/execution/processor.hpp"
#include "runtime/walkers/strings.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <complex>
#include <random>

namespace reggeon::walkers {
namespace {

using Ring = std::vector<std::complex<double>>;

Ring random_ring(std::size_t reggeons) {
  std::mt19937_64 random(reggeons);
  std::uniform_real_distribution<double> place(-3, 3);
  Ring ring(reggeons);
  std::ranges::generate(ring, [&] { return std::exp(std::complex{place(random), place(random)}); });
  return ring;
}

/// From the last lane.
std::vector<float> features_of(const Ring& ring, std::size_t width) {
  Crowd crowd(ring.size());
  for (std::size_t j = 0; j < ring.size(); ++j) {
    crowd.rows.fill(2 * j, ring[j].real());
    crowd.rows.fill(2 * j + 1, ring[j].imag());
  }
  const std::size_t count = string_features(ring.size());
  std::vector<float> features(batch_size * count);
  write_strings(crowd, 2, features.data(), count, width);
  return {features.end() - static_cast<std::ptrdiff_t>(count), features.end()};
}

TEST_CASE("strings are products of directions, and their sums have the ring's symmetries") {
  const auto reggeons = GENERATE(range<std::size_t>(5, 9));
  const Ring ring = random_ring(reggeons);
  std::vector<double> strings;
  for (std::size_t start = 0; start < reggeons; ++start) {
    double phase = 0;
    for (std::size_t length = 2; length < reggeons + (start == 0 ? 1 : 0); length += 2) {
      phase +=
          std::arg(ring[(start + length - 2) % reggeons] / ring[(start + length - 1) % reggeons]);
      strings.push_back(std::cos(phase));
    }
  }
  std::vector images(4, ring);
  std::ranges::rotate(images[0], images[0].begin() + 1);
  std::ranges::reverse(images[1]);
  std::ranges::for_each(images[2], [](auto& p) { p = std::conj(p); });
  std::ranges::for_each(images[3], [](auto& p) { p *= std::polar(40.0, 1.0); });

  for (std::size_t width = 1; width <= widest_vector(); width *= 2) {
    const std::vector<float> features = features_of(ring, width);
    REQUIRE(features.size() ==
            strings.size() +
                (string_sums + (reggeons % 2 == 1 ? merged_sums : 0)) * (reggeons / 2));
    for (std::size_t i = 0; i < features.size(); ++i) {
      CAPTURE(reggeons, width, i);
      if (i < strings.size()) {
        CHECK(features[i] == Approx(strings[i]).margin(1e-5));
        continue;
      }
      CHECK(std::abs(features[i]) > 1e-5);
      for (const Ring& image : images) {
        CHECK(features_of(image, width)[i] == Approx(features[i]).margin(1e-5));
      }
    }
  }
}

} // namespace
} // namespace reggeon::walkers
