// What the signs in a leaf are fitted by.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace reggeon::walkers {

/// What a walker has for the fit, one number each.
enum class Feature : std::uint8_t {
  logarithm,
  /// Of an angle. The fit turns the two to the leaf's mean direction.
  sine,
  cosine,
  /// See strings.hpp.
  string,
  /// The bottom impact factor over the guide, which has the signs of what the walker will collect.
  bottom
};

struct Fit {
  /// Each monomial is the product of an earlier one and a feature. The first one is 1.
  struct Monomial {
    std::size_t earlier = 0;
    std::size_t feature = 0;
  };
  std::vector<Feature> features;
  std::vector<Monomial> monomials = {{}};
  /// The monomials that are fitted, from 1 on. The others are only factors of those.
  std::vector<std::size_t> terms = {0};
  /// Whether a cosine has its mean in the leaf taken off.
  bool centres_cosines = true;
  /// The most walkers in a leaf.
  std::size_t leaf = 0;
  /// Of the coordinates.
  std::size_t dimensions = 0;
  /// Below this a leaf or two hold everything, and a smaller population is hardly worse.
  std::size_t least_population = 0;
  /// For each unit of ᾱY: a bias that may stay level as the population grows, and so go unseen.
  double level_bias = 0;

  /// From this size on, a population's bias is taken to fall as this power of it.
  [[nodiscard]] double bias_power(std::size_t population) const;
};

/// For coordinates that are logarithms or angles. So many `strings` follow their features, and
/// `has_bottom` adds the last one.
Fit choose_fit(const std::vector<bool>& is_angle, std::size_t strings, bool has_bottom);

} // namespace reggeon::walkers
