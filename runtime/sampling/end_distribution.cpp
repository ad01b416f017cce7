#include "runtime/sampling/end_distribution.hpp"

#include <algorithm>

namespace reggeon {

EndMomenta Chart::vectors(const EndMomenta& momenta) const {
  EndMomenta found{};
  for (std::size_t i = 0; i + 1 < reggeons; ++i) {
    found[i] = vector(i).of(momenta);
  }
  return found;
}

EndMomenta Chart::momenta(const EndMomenta& vectors, std::complex<double> transfer) const {
  EndMomenta p{};
  p[balancing] = transfer;
  for (std::size_t i = 0; i + 1 < reggeons; ++i) {
    p[vector(i).plus] = vectors[i];
    p[balancing] -= vectors[i];
  }
  if (partner != Combination::none) {
    p[balancing] *= 0.5;
    p[partner] += p[balancing];
  }
  return p;
}

double Bump::density(const EndMomenta& momenta) const {
  double product = chart.jacobian();
  for (std::size_t i = 0; i < planes.size(); ++i) {
    product *= planes[i].density(chart.vector(i).of(momenta));
  }
  return product;
}

EndMomenta EndDistribution::draw(std::span<const double> uniforms) const {
  auto bump = bumps.begin();
  for (double left = uniforms[0]; bump + 1 != bumps.end() && left >= bump->share; ++bump) {
    left -= bump->share;
  }
  EndMomenta vectors{};
  for (std::size_t i = 0; i + 1 < reggeons; ++i) {
    vectors[i] = bump->planes[i].draw(uniforms[2 * i + 1], uniforms[2 * i + 2]);
  }
  return bump->chart.momenta(vectors, transfer);
}

double EndDistribution::density(const EndMomenta& momenta) const {
  double sum = 0;
  for (const Bump& bump : bumps) {
    sum += bump.share * bump.density(momenta);
  }
  return sum;
}

void EndDistribution::add(const Bump& bump) {
  const auto same = std::ranges::find_if(
      bumps, [&](const Bump& old) { return old.chart == bump.chart && old.planes == bump.planes; });
  if (same == bumps.end()) {
    bumps.push_back(bump);
  } else {
    same->share += bump.share;
  }
}

void EndDistribution::add(const EndDistribution& other, double factor) {
  for (Bump bump : other.bumps) {
    bump.share *= factor;
    add(bump);
  }
}

void EndDistribution::normalise() {
  double total = 0;
  for (const Bump& bump : bumps) {
    total += bump.share;
  }
  for (Bump& bump : bumps) {
    bump.share /= total;
  }
}

} // namespace reggeon
