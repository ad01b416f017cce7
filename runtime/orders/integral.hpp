// One problem as the runtime sees it: numbers and compiled functions.
#pragma once

#include "core/chain.hpp"
#include "core/limits.hpp"

#include <reggeon/abi.hpp>
#include <reggeon/reggeon.hpp>

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace reggeon {

/// A reggeon whose softness gives large weights between fixed momenta, below a rung on some links.
struct SoftReggeon {
  std::size_t reggeon = 0;
  std::bitset<limits::reggeons> below_link;
};

struct Integral {
  Chain chain;
  /// Empty for the sum over all words.
  Word word;
  /// Empty where an impact factor takes their place.
  std::vector<Momentum> top;
  std::vector<Momentum> bottom;
  Momentum transfer;
  std::vector<double> rapidities;
  /// Laid out as abi::constant says.
  std::vector<double> constants;

  abi::Function ladder = nullptr;
  abi::Function top_impact = nullptr;
  abi::Function bottom_impact = nullptr;

  /// The integrand per ln k² falls at least as (k²)^-decay; at most 1.
  double decay = 1;
  /// GeV. Where the kernel or the impact factor asks for rungs far above `scale()`; otherwise 0.
  double hard_scale = 0;
  /// The soft rungs per unit of rapidity that make up for the external reggeons' trajectories.
  double rung_rate = 0;
  /// Only for the sum over words between fixed momenta.
  std::vector<SoftReggeon> soft_reggeons;
  /// In each pass of each order's pilot run; a power of two.
  std::size_t pilot_points = 8192;
  std::size_t vector_width = 1;
  Sequence sequence = Sequence::sobol;
  std::uint64_t seed = 1;

  [[nodiscard]] bool fixed_bottom() const { return bottom_impact == nullptr; }
  [[nodiscard]] double lambda() const { return constants[abi::constant::lambda]; }
  [[nodiscard]] double reggeon_cutoff() const { return constants[abi::constant::reggeon_cutoff]; }
  [[nodiscard]] std::size_t junction_size() const {
    return fixed_bottom() ? chain.junction_size() : 0;
  }
  [[nodiscard]] std::size_t first_order() const {
    return word.empty() ? junction_size() : word.size();
  }

  /// A typical external momentum, in GeV. Where none is given, impact factors are taken to vary
  /// on the scale of 1 GeV; only the speed depends on that.
  [[nodiscard]] double scale() const;
};

} // namespace reggeon
