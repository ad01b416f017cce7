// The proposal of a rung: its draw, and its density.
#if defined(REGGEON_PROPOSAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REGGEON_PROPOSAL_INL
#undef REGGEON_PROPOSAL_INL
#else
#define REGGEON_PROPOSAL_INL
#endif

#include "runtime/walkers/simd/step_rows-inl.hpp"

#include <cmath>

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {

HWY_INLINE F32 code(Part part) {
  return single(static_cast<double>(part));
}

/// Needs `knee` and `worth`. Rows `row` and `row + 1` of each cube give the modulus and the angle.
/// Leaves the sum of all parts' shares in `weight`.
HWY_INLINE void draw_proposal(const walkers::Proposal proposal, std::span<Proposed> all,
                              const Rows<std::uint32_t>* cubes, std::size_t row) {
  const auto stage = [&](const auto& work) {
    each_vector(f32, all.size(), [&](std::size_t i, std::size_t lane) { work(all[i], i, lane); });
  };
  const F32 tail = single(1 << proposal.tail_roots);
  const F32 per_tail = single(1.0 / (1 << proposal.tail_roots));
  const F32 aimed_share = single(2 * proposal.soft_share + 2 * proposal.far_share);
  const F32 per_soft = single(1 / proposal.soft_share);
  const F32 soft_power = single(2 << proposal.soft_roots);
  stage([](Proposed& p, std::size_t, std::size_t lane) {
    set(p.spare[0], lane, Log(f32, get(p.knee, lane)));
  });
  // The logarithm of the square is spare[0] + spare[1] ln spare[2].
  stage([&](Proposed& p, std::size_t i, std::size_t lane) {
    const F32 flat = get(p.spare[0], lane);
    const F32 worth = get(p.worth, lane);
    const F32 total = worth + flat + tail + aimed_share;
    // Counted from the far end of the tail, where a float is finest.
    const F32 place = uniform(Load(u32, cubes[i][row] + lane)) * total;
    const F32 base = Min(flat + tail - place, flat);
    const F32 beyond = Neg(base) - worth;
    const auto aimed = beyond > Zero(f32);
    // From 0 to 2 for the soft parts, and from 2 to 4 for the far ones.
    F32 part = Min(beyond * per_soft, single(1.999999));
    F32 start = Max(base, Zero(f32));
    F32 power = IfThenElse(aimed, soft_power, Neg(tail));
    if (proposal.far_share > 0) {
      const F32 more = (beyond - single(2 * proposal.soft_share)) * single(1 / proposal.far_share);
      const auto far = more > Zero(f32);
      part = IfThenElse(far, Min(more + single(2), single(3.999999)), part);
      start = IfThenElse(far,
                         MulAdd(part - Floor(part), single(proposal.far_high - proposal.far_low),
                                single(proposal.far_low)),
                         start);
      power = IfThenZeroElse(far, power);
    }
    set(p.spare[0], lane, start);
    set(p.spare[1], lane, power);
    set(p.spare[2], lane,
        IfThenElse(aimed, Floor(part) + single(1) - part, Min(place * per_tail, single(1))));
    set(p.part, lane,
        IfThenElse(aimed, code(Part::soft_a) + Floor(part),
                   IfThenElse(place < flat + tail, code(Part::rung), code(Part::ring))));
    set(p.weight, lane, total);
  });
  stage([](Proposed& p, std::size_t, std::size_t lane) {
    const F32 twice =
        MulAdd(get(p.spare[1], lane), Log(f32, get(p.spare[2], lane)), get(p.spare[0], lane));
    set(p.spare[0], lane, Clamp(twice * single(0.5), single(-80), single(80)));
  });
  stage([](Proposed& p, std::size_t, std::size_t lane) {
    set(p.spare[0], lane, Exp(f32, get(p.spare[0], lane)));
  });
  stage([&](Proposed& p, std::size_t i, std::size_t lane) {
    const F32 angle = uniform(Load(u32, cubes[i][row + 1] + lane)) * single(2 * std::numbers::pi);
    set(p.x, lane, get(p.spare[0], lane) * Cos(f32, angle));
    set(p.spare[1], lane, angle);
  });
  stage([](Proposed& p, std::size_t, std::size_t lane) {
    set(p.y, lane, get(p.spare[0], lane) * Sin(f32, get(p.spare[1], lane)));
  });
}

HWY_INLINE F32 roots(F32 x, int count) {
  for (int i = 0; i < count; ++i) {
    x = Sqrt(x);
  }
  return x;
}

/// Needs the squares. Divides `weight` by the density of all parts together.
HWY_INLINE void weigh_proposal(const walkers::Proposal proposal, std::span<Proposed> all) {
  const auto stage = [&](const auto& work) {
    each_vector(f32, all.size(), [&](std::size_t i, std::size_t lane) { work(all[i], lane); });
  };
  const F32 one = single(1);
  const F32 soft = single(proposal.soft_share / (2 << proposal.soft_roots));
  const bool has_far = proposal.far_share > 0;
  const F32 far = single(has_far ? proposal.far_share / (proposal.far_high - proposal.far_low) : 0);
  const F32 far_low = single(has_far ? std::exp(proposal.far_low) : 0);
  const F32 far_high = single(has_far ? std::exp(proposal.far_high) : 0);
  stage([&](Proposed& p, std::size_t lane) {
    const F32 knee = get(p.knee, lane) * get(p.cut_square, lane);
    set(p.spare[0], lane, roots(Min(knee / get(p.rung_square, lane), one), proposal.tail_roots));
  });
  for (std::size_t side = 0; side < 2; ++side) {
    stage([&](Proposed& p, std::size_t lane) {
      const F32 below = get(p.below[side], lane);
      const F32 ratio = below / get(p.above[side], lane);
      const F32 square = below * get(p.size, lane);
      const F32 aimed = IfThenElseZero(ratio < one, soft * roots(ratio, proposal.soft_roots + 1)) +
                        IfThenElseZero(And(square > far_low, square < far_high), far);
      set(p.spare[0], lane, MulAdd(aimed, get(p.rung_square, lane) / below, get(p.spare[0], lane)));
    });
  }
  stage([&](Proposed& p, std::size_t lane) {
    const F32 density =
        IfThenElse(get(p.part, lane) == code(Part::ring), one, get(p.spare[0], lane));
    set(p.weight, lane, get(p.weight, lane) / density);
  });
}

} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
