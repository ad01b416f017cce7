// Orders the rungs of every point by rapidity, with the same comparisons in all lanes.
#include "runtime/orders/simd/stages.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/orders/simd/sorting.cpp"
#include <hwy/foreach_target.h>
#include "runtime/sampling/simd/vectors-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

/// The larger key comes first.
template <bool with_momenta> void sort(Batch& batch, const SortingNetwork& network) {
  std::int32_t* const keys = batch.keys[0];
  const std::array<float*, 2> components = {batch.kx[0], batch.ky[0]};
  for (const auto [first, second] : network) {
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(i32)) {
      const std::size_t i = first * batch_size + lane;
      const std::size_t j = second * batch_size + lane;
      const I32 upper = Load(i32, keys + i);
      const I32 lower = Load(i32, keys + j);
      Store(Max(upper, lower), i32, keys + i);
      Store(Min(upper, lower), i32, keys + j);
      if constexpr (with_momenta) {
        const auto swap = RebindMask(f32, upper < lower);
        for (float* const k : components) {
          const F32 above = Load(f32, k + i);
          const F32 below = Load(f32, k + j);
          Store(IfThenElse(swap, below, above), f32, k + i);
          Store(IfThenElse(swap, above, below), f32, k + j);
        }
      }
    }
  }
}

void write_rungs(Batch& batch, std::size_t count) {
  for (std::size_t rung = 0; rung < count; ++rung) {
    double* const rows = batch.in[rung_row(rung, 0)];
    const std::int32_t* const keys = batch.keys[rung];
    const float* const kx = batch.kx[rung];
    const float* const ky = batch.ky[rung];
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const auto put = [&](std::size_t row) { return rows + row * batch_size + lane; };
      const auto key = Load(half_i32, keys + lane);
      const auto tag = And(key, Set(half_i32, SortKey::tag_mask));
      Store(PromoteTo(f64, Load(half_f32, kx + lane)), f64, put(abi::rung::kx));
      Store(PromoteTo(f64, Load(half_f32, ky + lane)), f64, put(abi::rung::ky));
      Store(MulAdd(PromoteTo(f64, key - tag), Set(f64, 0x1p-31), Set(f64, 0x1p-28)), f64,
            put(abi::rung::fraction));
      Store(PromoteTo(f64, ShiftRight<1>(tag)), f64, put(abi::rung::link));
      Store(PromoteTo(f64, And(tag, Set(half_i32, 1))), f64, put(abi::rung::junction));
    }
  }
}

void sort_for_sum(Batch& batch) {
  sort<true>(batch, batch.layout.all_network);
  write_rungs(batch, batch.layout.rungs);
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    Store(PromoteTo(f64, Load(half_i32, batch.keys[batch.layout.rungs] + lane)), f64,
          batch.in[abi::in::tree] + lane);
  }
}

/// The links are given, so the momenta and the rapidities are ordered apart from each other.
void sort_for_word(Batch& batch) {
  const Layout& layout = batch.layout;
  sort<true>(batch, layout.free_network);
  write_rungs(batch, layout.free_rungs);
  for (std::size_t rung = 0; rung < layout.rungs; ++rung) {
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(i32)) {
      const U32 coordinate = Load(u32, batch.cube[layout.fractions[rung]] + lane);
      Store(BitCast(i32, ShiftRight<1>(coordinate)), i32, batch.keys[rung] + lane);
    }
  }
  sort<false>(batch, layout.all_network);
  for (std::size_t rung = 0; rung < layout.rungs; ++rung) {
    const F64 link = Set(f64, static_cast<double>(batch.integral.model.word[rung]));
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const F64 cell = PromoteTo(f64, Load(half_i32, batch.keys[rung] + lane));
      Store(MulAdd(cell, Set(f64, 0x1p-31), Set(f64, 0x1p-32)), f64,
            batch.in[rung_row(rung, abi::rung::fraction)] + lane);
      Store(link, f64, batch.in[rung_row(rung, abi::rung::link)] + lane);
    }
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon::simd {

void sort_rungs(Batch& batch) {
  const std::size_t width = batch.integral.tuning.vector_width;
  (batch.integral.model.word.empty() ? REGGEON_FOR_WIDTH(width, sort_for_sum)
                                     : REGGEON_FOR_WIDTH(width, sort_for_word))(batch);
}

} // namespace reggeon::simd
#endif
