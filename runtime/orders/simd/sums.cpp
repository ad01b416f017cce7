#include "runtime/orders/simd/sums.hpp"

#include <algorithm>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/orders/simd/sums.cpp"
#include <hwy/foreach_target.h>
#include "runtime/sampling/simd/vectors-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

bool combine(const Integral& integral, const Rows<double>& jacobians, const Rows<double>& impacts,
             Rows<double>& out, Rows<double>& weights) {
  const F64 rapidity = Set(
      f64, *std::max_element(integral.model.rapidities.begin(), integral.model.rapidities.end()));
  bool finite = true;
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    const F64 jacobian = Load(f64, jacobians[0] + lane);
    const F64 ladder = Load(f64, out[abi::out::weight] + lane);
    F64 weight = jacobian * ladder;
    if (!integral.model.fixed_bottom()) {
      weight = weight * Load(f64, impacts[0] + lane) * Load(f64, impacts[1] + lane);
    }
    // Whatever else a point outside the cuts gave does not count.
    const auto cut = Or(jacobian == Zero(f64), ladder == Zero(f64));
    weight = IfThenZeroElse(cut, weight);
    const F64 omega = IfThenZeroElse(cut, Load(f64, out[abi::out::mean_omega] + lane));
    Store(weight, f64, weights[0] + lane);
    Store(omega, f64, out[abi::out::mean_omega] + lane);
    finite = finite && AllTrue(f64, And(And(IsFinite(weight), IsFinite(omega)),
                                        omega * rapidity < Set(f64, largest_exponent)));
  }
  return finite;
}

HWY_INLINE F64 regge_factor(F64 omega, double rapidity) {
  return Exp(f64, Max(omega * Set(f64, rapidity), Set(f64, -1000)));
}

double moduli_at(const Batch& batch, double rapidity, Rows<double>& moduli) {
  F64 largest = Zero(f64);
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    const F64 omega = Load(f64, batch.out[abi::out::mean_omega] + lane);
    const F64 modulus = Abs(Load(f64, batch.weight[0] + lane)) * regge_factor(omega, rapidity);
    Store(modulus, f64, moduli[0] + lane);
    largest = Max(largest, modulus);
  }
  return GetLane(MaxOfLanes(f64, largest));
}

void add_batch(const Integral& integral, const Batch& batch, double step, Rows<double>& sums) {
  static_assert(MaxLanes(f64) <= sum_lanes);
  const std::vector<double>& rapidities = integral.model.rapidities;
  const double* const omegas = batch.out[abi::out::mean_omega];
  HWY_ALIGN std::array<double, batch_size> weights;
  HWY_ALIGN std::array<double, batch_size> growth;
  for (std::size_t y = 0; y < rapidities.size(); ++y) {
    // Even steps in rapidity take two exponentials in all.
    const bool afresh = y == 0 || step == 0;
    for (std::size_t lane = 0; afresh && lane < batch_size; lane += Lanes(f64)) {
      const F64 omega = Load(f64, omegas + lane);
      Store(Load(f64, batch.weight[0] + lane) * regge_factor(omega, rapidities[y]), f64,
            weights.data() + lane);
      Store(step == 0 ? Set(f64, 1) : regge_factor(omega, step), f64, growth.data() + lane);
    }
    double* const rows = sums[y * sum::count];
    F64 value = Load(f64, rows + sum::value * batch_size);
    F64 slope = Load(f64, rows + sum::omega * batch_size);
    F64 absolute = Load(f64, rows + sum::absolute * batch_size);
    F64 peak = Load(f64, rows + sum::peak * batch_size);
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const F64 w = Load(f64, weights.data() + lane);
      value = value + w;
      slope = MulAdd(w, Load(f64, omegas + lane), slope);
      absolute = absolute + Abs(w);
      peak = Max(peak, Abs(w));
      Store(w * Load(f64, growth.data() + lane), f64, weights.data() + lane);
    }
    Store(value, f64, rows + sum::value * batch_size);
    Store(slope, f64, rows + sum::omega * batch_size);
    Store(absolute, f64, rows + sum::absolute * batch_size);
    Store(peak, f64, rows + sum::peak * batch_size);
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon::simd {

bool combine_weights(const Integral& integral, const Rows<double>& jacobians,
                     const Rows<double>& impacts, Rows<double>& out, Rows<double>& weights) {
  return REGGEON_FOR_WIDTH(integral.tuning.vector_width, combine)(integral, jacobians, impacts, out,
                                                                  weights);
}

double weight_moduli(const Integral& integral, const Batch& batch, double rapidity,
                     Rows<double>& moduli) {
  return REGGEON_FOR_WIDTH(integral.tuning.vector_width, moduli_at)(batch, rapidity, moduli);
}

void accumulate(const Integral& integral, const Batch& batch, double step, Rows<double>& sums) {
  REGGEON_FOR_WIDTH(integral.tuning.vector_width, add_batch)(integral, batch, step, sums);
}

} // namespace reggeon::simd
#endif
