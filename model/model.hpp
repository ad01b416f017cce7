// The physics of one problem, as a method sees it: numbers and compiled functions, and no tuning.
#pragma once

#include "model/chain.hpp"
#include "model/impact_factor.hpp"

#include <reggeon/abi.hpp>
#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <variant>
#include <vector>

namespace reggeon {

/// One end of the ladder: the reggeons' momenta, or what they are folded with.
using End = std::variant<std::vector<Momentum>, ImpactFactor>;

/// What the two ends make of a problem: equations (7) to (9) of docs/theory.md.
enum class Observable : std::uint8_t { green_function, fold, amplitude };

/// Of a problem as a user gives it.
Observable observable_of(const Problem& problem);

struct Model {
  Chain chain;
  End top;
  End bottom;
  Momentum transfer;
  std::vector<double> rapidities;
  /// One diagram; empty for the sum over all words.
  Word word;
  /// The last order of a truncated sum.
  std::optional<std::size_t> max_rungs;
  /// Laid out as abi::constant says.
  std::vector<double> constants;
  /// GeV. Harder momenta are left out, for a kernel whose integrals exist only with such a cut.
  double hard_limit = std::numeric_limits<double>::infinity();

  /// The word, or the loop over rungs, between these ends. Null if the diagram vanishes.
  abi::Function ladder = nullptr;
  /// The loop over rungs with a free bottom end, and ω(p). Null where nothing needs them.
  abi::Function free_loop = nullptr;
  abi::Function trajectory = nullptr;
  /// For the walkers: see link_rows.hpp.
  abi::Function link = nullptr;

  [[nodiscard]] bool fixed_top() const { return !std::holds_alternative<ImpactFactor>(top); }
  [[nodiscard]] bool fixed_bottom() const { return !std::holds_alternative<ImpactFactor>(bottom); }
  /// Empty for an end that is folded.
  [[nodiscard]] std::span<const Momentum> top_momenta() const { return momenta_of(top); }
  [[nodiscard]] std::span<const Momentum> bottom_momenta() const { return momenta_of(bottom); }
  /// Only for an end that is folded.
  [[nodiscard]] const ImpactFactor& top_impact() const { return std::get<ImpactFactor>(top); }
  [[nodiscard]] const ImpactFactor& bottom_impact() const { return std::get<ImpactFactor>(bottom); }

  [[nodiscard]] double alpha_bar() const { return constants[abi::constant::alpha_bar]; }
  [[nodiscard]] double lambda() const { return constants[abi::constant::lambda]; }
  [[nodiscard]] double reggeon_cutoff() const { return constants[abi::constant::reggeon_cutoff]; }
  /// The rungs that the delta functions fix.
  [[nodiscard]] std::size_t junction_size() const {
    return fixed_bottom() ? chain.junction_size() : 0;
  }
  [[nodiscard]] std::size_t first_order() const {
    return word.empty() ? junction_size() : word.size();
  }

  /// A typical external momentum, in GeV. Where none is given, it is the transfer, or 1 GeV.
  [[nodiscard]] double scale() const;

private:
  static std::span<const Momentum> momenta_of(const End& end) {
    const auto* momenta = std::get_if<std::vector<Momentum>>(&end);
    return momenta == nullptr ? std::span<const Momentum>() : *momenta;
  }
};

} // namespace reggeon
