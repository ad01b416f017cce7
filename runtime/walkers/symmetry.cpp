#include "runtime/walkers/symmetry.hpp"

#include "runtime/walkers/test_momenta.hpp"

#include <algorithm>
#include <functional>

namespace reggeon::walkers {
namespace {

constexpr double tolerance = 5 * ImpactFactor::tolerance;

using Map = std::function<void(Momenta&)>;

class BottomEnd {
public:
  BottomEnd(const Model& model, const EndSurvey& end) : model_(model) {
    for (std::size_t batch = 0; batch < 12; ++batch) {
      values_.push_back(impact_values(model, model.bottom_impact(),
                                      points_.emplace_back(drawn_momenta(end, batch))));
    }
  }

  /// The factor c with Φ(map(p)) = c Φ(p) at every point; 0 if there is none.
  [[nodiscard]] double factor_under(const Map& map) const {
    double factor = 0;
    for (std::size_t batch = 0; batch < points_.size(); ++batch) {
      MomentaBatch points = points_[batch];
      std::ranges::for_each(points, map);
      const auto images = impact_values(model_, model_.bottom_impact(), points);
      for (std::size_t lane = 0; lane < batch_size; ++lane) {
        const double value = values_[batch].at(lane);
        factor = factor == 0 && std::abs(value) > 1e-200 ? images.at(lane) / value : factor;
        if (!(std::abs(images.at(lane) - factor * value) <=
              tolerance * std::abs(factor * value) + 1e-200)) {
          return 0;
        }
      }
    }
    return factor;
  }

private:
  const Model& model_;
  std::vector<MomentaBatch> points_;
  std::vector<std::array<double, batch_size>> values_;
};

Map times(Vector factor) {
  return [factor](Momenta& p) { std::ranges::for_each(p, [&](Vector& v) { v *= factor; }); };
}

} // namespace

Symmetry find_symmetry(const Model& model, const KernelTraits& kernel,
                       const std::optional<EndSurveys>& ends) {
  Symmetry symmetry;
  const Vector q = as_vector(model.transfer);
  const bool forward = q == 0.0;
  symmetry.axis = forward ? 1 : q / std::abs(q);
  if (model.fixed_bottom()) {
    const auto on_axis = [&](const Momentum& p) {
      return std::abs((as_vector(p) / symmetry.axis).imag()) < 1e-12 * std::abs(as_vector(p));
    };
    symmetry.mirror = kernel.mirror && std::ranges::all_of(model.bottom_momenta(), on_axis) ? 1 : 0;
    return symmetry;
  }

  const BottomEnd bottom(model, ends.value().bottom);
  const auto sign_under = [&](bool kernel_has_it, const Map& map) {
    const double factor = kernel_has_it ? bottom.factor_under(map) : 0;
    return std::abs(std::abs(factor) - 1) < tolerance ? std::round(factor) : 0;
  };
  const auto end = static_cast<std::ptrdiff_t>(model.chain.reggeons);
  symmetry.shift = sign_under(kernel.exchange && model.chain.closed(), [&](Momenta& p) {
    std::rotate(p.begin(), p.begin() + 1, p.begin() + end);
  });
  symmetry.reversal =
      sign_under(kernel.exchange, [&](Momenta& p) { std::reverse(p.begin(), p.begin() + end); });
  symmetry.mirror = sign_under(kernel.mirror, [&](Momenta& p) {
    std::ranges::for_each(p, [&](Vector& v) { v = symmetry.axis * std::conj(v / symmetry.axis); });
  });
  symmetry.rotation = sign_under(forward && kernel.rotation, times(std::polar(1.0, 1.1))) == 1;
  symmetry.inversion = sign_under(forward && kernel.rotation && !symmetry.rotation, times(-1));
  if (forward && kernel.scale_free && model.lambda() == 0) {
    // Two factors, so that no function of the logarithm passes by being periodic.
    const double small = bottom.factor_under(times(3));
    const double large = bottom.factor_under(times(1e3));
    const double degree = std::round(1e5 * std::log(large) / std::log(1e3)) / 1e5;
    if (small > 0 && std::abs(std::log(small) - degree * std::log(3)) < 2 * tolerance) {
      symmetry.degree = degree;
    }
  }
  return symmetry;
}

} // namespace reggeon::walkers
