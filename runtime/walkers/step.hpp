// One step of a walker: a sample of 1 + H/R.
//
// exp(H Y) = Σ Poisson(n; R Y) (1 + H/R)^n holds for any rate R, so there is no error from a time
// step, and all walkers step together. H is a sum over links. A step picks one, proposes a rung on
// it, and then either takes the rung or stays, in proportion to what each is worth to the guide.
#pragma once

#include "model/model.hpp"
#include "runtime/sampling/rows.hpp"
#include "runtime/walkers/guide.hpp"

#include <cstddef>
#include <cstdint>
#include <span>

namespace reggeon::walkers {

/// A batch of walkers: two rows for each momentum, and then these.
struct Crowd {
  explicit Crowd(std::size_t reggeons) : rows(2 * reggeons + 2) {}

  [[nodiscard]] std::size_t reggeons() const { return rows.size() / 2 - 1; }
  /// The weight times the guide, and the guide.
  double* weights() { return rows[rows.size() - 2]; }
  double* guides() { return rows[rows.size() - 1]; }

  Rows<double> rows;
};

/// The rungs of a link are proposed from a mixture. Each part's share is given in units of ln k².
struct Proposal {
  /// Log-uniform from the cut up to k² = knee S, and from there falling as (k²)^(-1/2^tail_roots).
  double knee = 1;
  int tail_roots = 0;
  /// For each of the two reggeons: it leaves softer, with |p|^(1/2^soft_roots) uniform.
  double soft_share = 0;
  int soft_roots = 0;
  /// For each: it leaves with ln(p²/unit²) uniform in a range. That bridges distant scales.
  double far_share = 0;
  double far_low = 0;
  double far_high = 0;
};

struct StepRule {
  /// A link's cut is this times its softer reggeon, and never below the model's λ.
  double epsilon = 0;
  /// Whether a ring stands for the rungs between λ and the cut.
  bool ring = true;
  /// R for each link, per unit of rapidity.
  double link_rate = 0;
  /// The links hold only half of the ω of an open chain's ends. The other half is taken at this
  /// cut, and less this constant.
  double end_cut = 0;
  double end_omega = 0;
  Proposal proposal;
};

/// A trajectory has no lower bound, and powers of 1 + H/R would blow up on a very unequal link.
/// Where the weight of staying falls below this, the link's part of H is slowed to keep it there.
/// That is rare, and is counted with the bias of the cutoff.
inline constexpr double least_stay = -0.1;

/// The coordinates of the unit cube that a step takes: for the rung's modulus, its angle, the link,
/// and the choice to stay.
inline constexpr std::size_t step_dimensions = 4;
/// So many crowds go through each stage of a step together, which keeps the processor busy.
inline constexpr std::size_t crowds_together = 4;

struct StepSetting {
  const Model& model;
  const StepRule& rule;
  const Guide& guide;
  std::size_t vector_width;
};

/// Each crowd takes `steps` steps with the points of its cube. Gives the sum of the steps lost
/// by slowing, times the weights. Throws Error, with the point, where
/// the kernel is not finite.
double take_steps(const StepSetting& setting, std::size_t steps, std::span<Crowd> crowds,
                  std::span<const Rows<std::uint32_t>> cubes);

/// Writes the guide at the momenta in `rows` to one row of `guides`.
void evaluate_guide(const StepSetting& setting, const Rows<double>& rows, double* guides);

/// `point` is one lane of the input of the function `link`.
[[noreturn]] void refuse_step(const double* point, bool in_rung);

} // namespace reggeon::walkers
