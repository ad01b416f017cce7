// Problems and comparisons that several tests use.
#pragma once

#include <reggeon/reggeon.hpp>

#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace reggeon::test {

/// The first set of momenta of arXiv:1606.07349.
inline Problem odderon(std::vector<double> rapidities = {3}) {
  Problem problem;
  problem.top = {{10, 0}, {-20, 0}, {14, 0}};
  problem.bottom = {{20, 0}, {-25, 0}, {9, 0}};
  problem.rapidities = std::move(rapidities);
  return problem;
}

/// From a JSON array of pairs.
template <class Pairs> std::vector<Momentum> momenta(const Pairs& pairs) {
  std::vector<Momentum> list;
  list.reserve(pairs.size());
  for (const auto& pair : pairs) {
    list.push_back({pair[0], pair[1]});
  }
  return list;
}

inline Options accuracy(double rel_error, std::uint64_t seed = 1) {
  Options options;
  options.rel_error = rel_error;
  options.seed = seed;
  return options;
}

/// For anything with a value and an error.
template <class One, class Other> double pull(const One& one, const Other& other) {
  return (one.value - other.value) / std::hypot(one.error, other.error);
}

} // namespace reggeon::test
