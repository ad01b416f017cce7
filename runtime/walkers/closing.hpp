// The last stretch of a Green function. No walker hits the bottom momenta, so the walkers stop
// early, and one ladder with every junction, equation (6) of docs/theory.md, takes each to the
// bottom: a noisy but unbiased impact factor.
#pragma once

#include "model/model.hpp"
#include "runtime/sampling/points.hpp"
#include "runtime/walkers/kernel_traits.hpp"

#include <cstdint>
#include <vector>

namespace reggeon::walkers {

struct Closing {
  /// Of the stretch. It leaves out the ladders that have no junction within it, and must be long
  /// enough for those not to matter; infinite if no length is, as for a massive gluon.
  double rapidity = 0;
  /// The share that those ladders are estimated to have, with the ladders below the cut.
  double left_out = 0;
  /// The model's, but with a positive cut.
  std::vector<double> constants;
  /// ω(q) at that cut, where the reduced value is wanted; otherwise 0.
  double transfer_omega = 0;
  /// Free rungs come at this rate on each link, per unit of rapidity and of ln(k² + mass²).
  double soft_rate = 0;
  double mass = 0;

  /// Up to a little more than the stretch, it closes from the top momenta, with no walkers.
  [[nodiscard]] bool is_direct(double whole) const { return whole <= 1.35 * rapidity; }
};

Closing plan_closing(const Model& model, const KernelTraits& kernel);

/// Samples of the Green function over one rapidity, a batch at a time.
class Closer {
public:
  Closer(const Model& model, const Closing& closing, double rapidity, Sequence sequence,
         std::size_t vector_width, std::uint64_t key);

  /// The momenta to close from go here.
  Rows<double>& top() { return in_; }
  /// Row 0 has the samples, and row 1 their derivatives in the rapidity.
  const Rows<double>& next();

  /// What the vectorised part works on.
  struct Draw {
    const Model& model;
    const Closing& closing;
    std::size_t free_rungs;
    /// Up to here the free rungs lie uniformly in x = ln((k² + m²)/(λ² + m²)).
    const Rows<float>& knees;
    const Rows<std::uint32_t>& cube;
    /// Three rows for each rung.
    const Rows<std::uint32_t>& noise;
  };

private:
  const Model& model_;
  const Closing& closing_;
  double rapidity_;
  std::size_t vector_width_;
  /// Uniform in (0, 1), and evenly spread from batch to batch: it picks the number of rungs.
  double place_;
  Points points_;
  Points noise_points_;
  Rows<std::uint32_t> cube_;
  Rows<std::uint32_t> some_noise_;
  Rows<std::uint32_t> noise_;
  Rows<float> knees_{1};
  Rows<double> in_;
  Rows<double> out_{abi::out::rows};
  Rows<double> samples_{2};
};

/// Fills the rungs of `in`, and `weights` with the inverse of their density, in the unit `scale`
/// for each free rung's x.
void draw_closing(const Closer::Draw& draw, std::size_t vector_width, double scale,
                  Rows<double>& in, double* weights);

} // namespace reggeon::walkers
