// Where walkers start: at the top momenta, or drawn from the top impact factor.
#pragma once

#include "runtime/walkers/step.hpp"

#include <cstdint>

namespace reggeon::walkers {

class Start {
public:
  explicit Start(const Subject& subject);

  [[nodiscard]] std::size_t dimensions() const {
    return distribution_ ? distribution_->dimensions() : 0;
  }

  /// Gives each walker its momenta and its weight, with a guide of 1. The weight of an amplitude
  /// includes the propagators of equation (9) of docs/theory.md.
  void fill(const Model& model, const Rows<std::uint32_t>& cube, Crowd& crowd) const;

private:
  /// Empty for fixed momenta.
  std::optional<EndDistribution> distribution_;
  /// GeV²: a walker must start with every p² between these.
  double softest_ = 0;
  double hardest_ = 0;
};

} // namespace reggeon::walkers
