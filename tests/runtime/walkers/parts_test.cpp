// The walkers' parts, each against what it must keep.
#include "runtime/execution/processor.hpp"
#include "runtime/walkers/cancellation.hpp"
#include "runtime/walkers/comb.hpp"
#include "runtime/walkers/slopes.hpp"
#include "runtime/walkers/statistics.hpp"

#include <catch2/catch.hpp>

#include <numbers>
#include <numeric>
#include <random>

namespace reggeon::walkers {
namespace {

TEST_CASE("a comb takes each weight in proportion, to within one tooth") {
  const std::vector<float> weights = {0, 0.25F, -3, 0, 0.01F, 1.5F, -0.24F, 0};
  std::vector<double> mean(weights.size());
  constexpr int offsets = 2000;
  for (int i = 0; i < offsets; ++i) {
    std::vector<std::uint32_t> chosen(7);
    const double spacing = comb(weights, (i + 0.5) / offsets, chosen);
    for (std::uint32_t place = 0; place < weights.size(); ++place) {
      const double taken = spacing * static_cast<double>(std::ranges::count(chosen, place));
      REQUIRE(std::abs(taken - std::abs(weights[place])) < spacing);
      mean[place] += taken / offsets;
    }
  }
  for (std::size_t place = 0; place < weights.size(); ++place) {
    CHECK(mean[place] == Approx(std::abs(weights[place])).margin(1e-3));
  }
}

TEST_CASE("walkers are sorted by key, and equal keys keep their order") {
  std::mt19937_64 random(1);
  for (const std::size_t bits : {0U, 1U, 14U, 32U}) {
    std::vector<Entry> entries(3000);
    for (Entry walker = 0; walker < entries.size(); ++walker) {
      entries[walker] = random() % (Entry{1} << bits) << 32U | walker;
    }
    std::vector<Entry> expected = entries;
    std::ranges::sort(expected);
    std::vector<Entry> spare(entries.size());
    sort_entries(entries, spare, bits);
    CHECK(entries == expected);
  }
}

/// Walkers in one leaf, with random signs of which a few more are positive.
struct RandomLeaf {
  std::vector<Entry> entries;
  std::vector<float> features;
  std::vector<float> weights;

  explicit RandomLeaf(const Fit& fit) : entries(fit.leaf) {
    std::iota(entries.begin(), entries.end(), 0);
    std::mt19937 random(fit.leaf);
    std::uniform_real_distribution<float> place(-1, 1);
    for (std::size_t i = 0; i < fit.leaf; ++i) {
      weights.push_back(0.3F + place(random));
      float angle = 0;
      for (const Feature kind : fit.features) {
        angle = kind == Feature::cosine ? angle : 2 + 1.5F * place(random);
        features.push_back(kind == Feature::cosine ? std::cos(angle)
                           : kind == Feature::sine ? std::sin(angle)
                                                   : angle);
      }
    }
  }

  /// Of the product of some features.
  [[nodiscard]] double moment(const std::vector<std::size_t>& factors) const {
    double sum = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      double term = weights[i];
      for (const std::size_t f : factors) {
        term *= features[i * (features.size() / weights.size()) + f];
      }
      sum += term;
    }
    return sum;
  }

  [[nodiscard]] double moduli() const {
    return std::accumulate(weights.begin(), weights.end(), 0.0,
                           [](double sum, float weight) { return sum + std::abs(weight); });
  }
};

TEST_CASE("cancelling keeps a leaf's moments, and lowers the sum of its moduli") {
  using Moments = std::vector<std::vector<std::size_t>>;
  // The features are ln|p|, sine and cosine of each reggeon in turn, and the bottom end.
  const std::vector<std::pair<std::vector<bool>, Moments>> cases = {
      {{false, true}, {{}, {0}, {1}, {2}, {3}, {0, 0}}},
      {{false, true, false, true}, {{}, {2}, {6}, {0, 3}, {0, 4}, {3, 2}}},
      {{false, true, false, true, false, true}, {{}, {9}, {1, 5, 7}, {2, 5, 8}, {3, 2, 4, 8}}}};
  for (const auto& [is_angle, moments] : cases) {
    const Fit fit = choose_fit(is_angle, 0, true);
    const RandomLeaf before(fit);
    for (std::size_t width = 1; width <= widest_vector(); width *= 2) {
      CAPTURE(is_angle.size(), width);
      RandomLeaf after = before;
      const std::vector<Leaf> leaves = mixed_leaves(after.entries, after.weights, 0, fit);
      REQUIRE(leaves.size() == 1);
      fit_signs(fit, leaves, after.entries, after.features.data(), after.weights, width);
      for (const std::vector<std::size_t>& factors : moments) {
        CAPTURE(factors);
        CHECK(after.moment(factors) ==
              Approx(before.moment(factors)).margin(2e-4 * before.moduli()));
      }
      CHECK(after.moduli() < 0.8 * before.moduli());
    }
  }
}

TEST_CASE("leaves are whole cells with both signs, and never cross a border of the hardest") {
  Fit fit;
  fit.leaf = 4;
  const std::vector<Entry> keys = {0, 1, 1, 2, 2, 3, 4, 5, 8, 9, 12, 12};
  const std::vector<float> weights = {1, -1, 1, 1, 1, 1, -1, 1, 1, 1, -1, -1};
  std::vector<Entry> entries;
  std::ranges::transform(keys, std::back_inserter(entries), [](Entry key) { return key << 32U; });
  std::vector<std::pair<std::uint32_t, std::uint32_t>> found;
  for (const Leaf& leaf : mixed_leaves(entries, weights, 2, fit)) {
    found.emplace_back(leaf.first, leaf.count);
  }
  std::ranges::sort(found);
  CHECK(found == decltype(found){{0, 3}, {6, 2}});
}

/// Populations of a value 1, with noise of 0.1 and a bias that falls as the square root.
std::vector<Replica> noisy_replicas(std::mt19937& random, double bias) {
  std::normal_distribution<double> noise(0, 0.1);
  std::vector<Replica> replicas;
  for (int i = 0; i < 16; ++i) {
    const Yield yield{1 + bias + noise(random)};
    replicas.push_back({4096, 0, {{4096, {yield}, {1 + 4 * bias + noise(random)}}}});
  }
  return replicas;
}

TEST_CASE("errors from sixteen populations give pulls of variance 1, and the bias is found") {
  std::mt19937 random(1);
  constexpr int runs = 1500;
  constexpr double bias = 0.05;
  double variance = 0;
  double found = 0;
  for (int run = 0; run < runs; ++run) {
    const Finding finding =
        analyse(noisy_replicas(random, bias), plain_values({1}), {{Floor{}}}, 0.5).at(0);
    variance += std::pow((finding.reduced.value - 1 - bias) / finding.noise, 2) / runs;
    found += finding.population_bias.value / runs;
    REQUIRE(finding.systematic >= std::abs(finding.population_bias.value));
  }
  CHECK(variance == Approx(1).margin(0.15));
  CHECK(found == Approx(bias).margin(0.002));
}

TEST_CASE("a settled slope's own error covers what a second state leaves in it") {
  for (const std::size_t reggeons : {3U, 6U}) {
    const SlopeWindow window = slope_window(reggeons);
    Amplitudes fold(1);
    for (const double evolution : window.evolutions) {
      fold[0].push_back({std::exp(0.3 * evolution) + 0.5 * std::exp(-1.2 * evolution)});
    }
    const Reduced omega = settled_slope(window, 0.2)(fold, fold).at(slope_result::omega);
    CHECK(std::abs(omega.value - 0.3) < omega.own_error);
    CHECK(omega.own_error < 5 * std::abs(omega.value - 0.3) + 1e-3);
  }
}

} // namespace
} // namespace reggeon::walkers
