#include "runtime/walkers/start.hpp"

#include "runtime/walkers/test_momenta.hpp"

#include <cmath>

namespace reggeon::walkers {

Start::Start(const Subject& subject) {
  const Model& model = subject.model;
  if (model.fixed_top()) {
    return;
  }
  const EndSurveys& ends = subject.ends.value();
  distribution_ = ends.top.distribution;
  // At Y = 0 the walkers meet the bottom impact factor where they start.
  if (std::ranges::min(model.rapidities) == 0) {
    distribution_->add(ends.bottom.distribution, 0.3);
    distribution_->normalise();
  }
  const double middle = ends.low() * ends.high();
  softest_ = std::max(1e-28 * middle, model.reggeon_cutoff() * model.reggeon_cutoff());
  hardest_ = 1e28 * middle;
}

void Start::fill(const Model& model, const Rows<std::uint32_t>& cube, Crowd& crowd) const {
  const std::size_t reggeons = model.chain.reggeons;
  std::fill_n(crowd.guides(), batch_size, 1);
  if (model.fixed_top()) {
    fill_momenta(crowd.rows, 0, model.top_momenta());
    std::fill_n(crowd.weights(), batch_size, 1);
    return;
  }
  std::array<double, batch_size> factors{};
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    std::array<double, 2 * limits::reggeons> uniforms{};
    for (std::size_t row = 0; row < dimensions(); ++row) {
      uniforms.at(row) = (cube[row][lane] + 0.5) * 0x1p-32;
    }
    Momenta p = distribution_->draw(std::span(uniforms).first(dimensions()));
    double product = 1;
    double least = hardest_;
    double largest = 0;
    for (std::size_t j = 0; j < reggeons; ++j) {
      product *= std::norm(p.at(j));
      least = std::min(least, std::norm(p.at(j)));
      largest = std::max(largest, std::norm(p.at(j)));
    }
    if (least > std::max(softest_, 1e-28 * largest) && largest < hardest_) {
      factors.at(lane) = 1 / (product * distribution_->density(p));
    } else {
      p = test_momenta(model, 0, std::sqrt(hardest_ * 1e-28));
    }
    put(crowd.rows, lane, p, reggeons);
  }
  model.top_impact()(model.constants.data(), crowd.rows[0], crowd.weights(), 0);
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    crowd.weights()[lane] = factors.at(lane) == 0 ? 0 : crowd.weights()[lane] * factors.at(lane);
  }
}

} // namespace reggeon::walkers
