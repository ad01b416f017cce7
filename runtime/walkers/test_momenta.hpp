// Fixed, unrelated numbers and momenta, at which the compiled functions are examined before a run.
#pragma once

#include "runtime/sampling/impact_search.hpp"
#include "runtime/sampling/points.hpp"
#include "runtime/walkers/link_points.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace reggeon::walkers {

/// In (0, 1), and independent for different lists.
inline double uniform_at(std::initializer_list<std::uint64_t> counter) {
  return (static_cast<double>(stream_key(counter) >> 12U) + 0.5) * 0x1p-52;
}

/// With a modulus between 1/e and e.
inline Vector test_vector(std::uint64_t point, std::uint64_t index) {
  return std::polar(std::exp(2 * uniform_at({point, index, 0}) - 1),
                    2 * std::numbers::pi * uniform_at({point, index, 1}));
}

/// Momenta that add up to the transfer, and differ from equal shares by about `size`.
inline Momenta test_momenta(const Model& model, std::uint64_t point, double size) {
  const auto reggeons = static_cast<double>(model.chain.reggeons);
  Momenta p{};
  Vector sum = 0;
  double squares = 0;
  for (std::size_t j = 0; j < model.chain.reggeons; ++j) {
    sum += p.at(j) = test_vector(point, j);
  }
  for (std::size_t j = 0; j < model.chain.reggeons; ++j) {
    squares += std::norm(p.at(j) -= sum / reggeons);
  }
  for (std::size_t j = 0; j < model.chain.reggeons; ++j) {
    p.at(j) = as_vector(model.transfer) / reggeons + p.at(j) * (size / std::sqrt(squares));
  }
  return p;
}

using MomentaBatch = std::array<Momenta, batch_size>;

/// From the distribution that covers an impact factor, but not from its far tails.
inline MomentaBatch drawn_momenta(const EndSurvey& end, std::uint64_t batch) {
  const EndDistribution& distribution = end.distribution;
  MomentaBatch points;
  std::vector<double> uniforms(distribution.dimensions());
  const auto is_moderate = [&](const Momenta& p) {
    return std::all_of(p.begin(), p.begin() + distribution.reggeons, [&](Vector v) {
      return std::norm(v) > 1e-6 * end.low * end.low && std::norm(v) < 1e6 * end.high * end.high;
    });
  };
  for (std::size_t lane = 0, attempt = 0; lane < batch_size; ++attempt) {
    for (std::size_t i = 0; i < uniforms.size(); ++i) {
      uniforms[i] = uniform_at({batch, attempt, i});
    }
    points.at(lane) = distribution.draw(uniforms);
    lane += is_moderate(points.at(lane)) || attempt > 100 * batch_size ? 1U : 0U;
  }
  return points;
}

inline Rows<double> rows_of(const Model& model, const MomentaBatch& points) {
  Rows<double> rows(2 * model.chain.reggeons);
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    put(rows, lane, points.at(lane), model.chain.reggeons);
  }
  return rows;
}

inline std::array<double, batch_size> impact_values(const Model& model, const ImpactFactor& impact,
                                                    const MomentaBatch& points) {
  alignas(64) std::array<double, batch_size> values{};
  impact(model.constants.data(), rows_of(model, points)[0], values.data());
  return values;
}

} // namespace reggeon::walkers
