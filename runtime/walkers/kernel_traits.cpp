#include "runtime/walkers/kernel_traits.hpp"

#include "runtime/walkers/test_momenta.hpp"

#include <algorithm>
#include <functional>

namespace reggeon::walkers {
namespace {

/// Two reggeons have no other partner than the one that the transfer leaves.
LinkPoint generic_point(const Model& model, std::size_t index, double size) {
  const Momenta p = test_momenta(model, index, size);
  const double cut = 0.1 * size;
  return {p[0], p[1], size * test_vector(index, limits::reggeons), cut, cut, 1};
}

bool same(double one, double other) {
  return std::abs(one - other) <= 1e-7 * (std::abs(one) + std::abs(other)) + 1e-13;
}

bool is_invariant(const Model& model, double scale, bool with_omega,
                  const std::function<void(LinkPoint&)>& change) {
  // Over twelve decades, since a symmetry may fail only near a scale of the kernel's own.
  const auto point = [&](std::size_t lane) {
    return generic_point(model, lane, scale * std::exp(0.9 * (static_cast<double>(lane) - 15)));
  };
  LinkPoints plain(model);
  LinkPoints changed(model);
  plain.run(point);
  changed.run([&](std::size_t lane) {
    LinkPoint image = point(lane);
    change(image);
    return image;
  });
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    if (!same(plain.rate(lane), changed.rate(lane)) ||
        (with_omega && !same(plain.omega(lane), changed.omega(lane)))) {
      return false;
    }
  }
  return true;
}

struct SoftLimit {
  /// Of rungs, averaged over their angle, and of the trajectory that should make up for them.
  double rate = 0;
  double omega_slope = 0;
};

SoftLimit soft_limit(const Model& model, double reggeon_size, double k) {
  LinkPoint point = generic_point(model, 0, reggeon_size);
  point.cut = 1e-4 * k;
  point.ring = k;
  LinkPoints points(model);
  points.run([&](std::size_t lane) {
    point.k = std::polar(k, 2 * std::numbers::pi * static_cast<double>(lane) / batch_size);
    point.ring_worth = lane == 0 ? 0 : 1;
    return point;
  });
  SoftLimit limit{0, points.omega(0) - points.omega(1)};
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    limit.rate += points.rate(lane) / batch_size;
  }
  return limit;
}

/// How many times stronger a very hard rung is than the soft rate times |a||b|/k².
double hard_enhancement(const Model& model, double scale, double soft_rate) {
  const double k = 1e5 * scale;
  LinkPoint point = generic_point(model, 0, scale);
  LinkPoints points(model);
  points.run([&](std::size_t lane) {
    point.k = std::polar(k, 2 * std::numbers::pi * static_cast<double>(lane) / batch_size);
    return point;
  });
  double sum = 0;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    sum += std::abs(points.rate(lane));
  }
  return sum / batch_size * k * k / (soft_rate * std::abs(point.a * point.b));
}

} // namespace

KernelTraits measure_kernel(const Model& model, double scale) {
  KernelTraits traits;
  double highest = 0;
  for (double k = 1e4 * scale; k > 1e-8 * scale && traits.mass == 0; k /= 1.4) {
    const double rate = soft_limit(model, 1e3 * std::max(k, scale), k).rate;
    highest = std::max(highest, rate);
    traits.mass = highest > 0 && rate < highest / 2 ? k : 0;
  }
  const double typical = std::max(scale / 10, 10 * traits.mass);
  traits.soft_rate = std::abs(soft_limit(model, 1e3 * typical, typical).rate);
  if (!(traits.soft_rate > 1e-3 * model.alpha_bar())) {
    traits.soft_rate = model.alpha_bar() / 2;
  }
  const SoftLimit limit =
      soft_limit(model, scale, 1e-6 * (traits.mass > 0 ? std::min(scale, traits.mass) : scale));
  traits.cancels_lambda = std::abs(limit.rate - limit.omega_slope) < 1e-5 * traits.soft_rate;

  // A power would give far more than logarithms do.
  const double enhancement = hard_enhancement(model, scale, traits.soft_rate);
  traits.long_rungs = enhancement > 3 && enhancement < 1e3;

  traits.rung_uses_lambda = !is_invariant(model, scale, false, [](LinkPoint& p) { p.cut *= 3; });
  traits.exchange = is_invariant(model, scale, true, [](LinkPoint& p) {
    std::swap(p.a, p.b);
    p.k = -p.k;
  });
  const auto each = [](const std::function<Vector(Vector)>& map) {
    return [map](LinkPoint& p) { p = {map(p.a), map(p.b), map(p.k), p.cut, p.ring, p.ring_worth}; };
  };
  traits.rotation =
      is_invariant(model, scale, true, each([](Vector v) { return v * std::polar(1.0, 1.1); }));
  traits.mirror = traits.rotation &&
                  is_invariant(model, scale, true, each([](Vector v) { return std::conj(v); }));
  traits.scale_free = is_invariant(model, scale, true, [](LinkPoint& p) {
    constexpr double factor = 16;
    p = {factor * p.a, factor * p.b, factor * p.k, factor * p.cut, factor * p.ring, p.ring_worth};
  });
  return traits;
}

} // namespace reggeon::walkers
