// Orders the rungs of every point by rapidity, with the same comparisons in all lanes.
#include "runtime/orders/simd/sorting.hpp"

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
template <bool with_momenta> void sort(DrawnRungs& drawn, const SortingNetwork& network) {
  std::int32_t* const keys = drawn.keys[0];
  const std::array<float*, 2> components = {drawn.kx[0], drawn.ky[0]};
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

void write_rungs(const DrawnRungs& drawn, Rows<double>& in, std::size_t count) {
  for (std::size_t rung = 0; rung < count; ++rung) {
    double* const rows = in[rung_row(rung, 0)];
    const std::int32_t* const keys = drawn.keys[rung];
    const float* const kx = drawn.kx[rung];
    const float* const ky = drawn.ky[rung];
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

void sort_for_sum(const Layout& layout, DrawnRungs& drawn, Rows<double>& in) {
  sort<true>(drawn, layout.all_network);
  write_rungs(drawn, in, layout.rungs);
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    Store(PromoteTo(f64, Load(half_i32, drawn.keys[layout.rungs] + lane)), f64,
          in[abi::in::tree] + lane);
  }
}

/// The links are given, so the momenta and the rapidities are ordered apart from each other.
void sort_for_word(const Word& word, const Layout& layout, const Cube& cube, DrawnRungs& drawn,
                   Rows<double>& in) {
  sort<true>(drawn, layout.free_network);
  write_rungs(drawn, in, layout.free_rungs);
  for (std::size_t rung = 0; rung < layout.rungs; ++rung) {
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(i32)) {
      const U32 coordinate = Load(u32, cube[layout.fractions[rung]] + lane);
      Store(BitCast(i32, ShiftRight<1>(coordinate)), i32, drawn.keys[rung] + lane);
    }
  }
  sort<false>(drawn, layout.all_network);
  for (std::size_t rung = 0; rung < layout.rungs; ++rung) {
    const F64 link = Set(f64, static_cast<double>(word[rung]));
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const F64 cell = PromoteTo(f64, Load(half_i32, drawn.keys[rung] + lane));
      Store(MulAdd(cell, Set(f64, 0x1p-31), Set(f64, 0x1p-32)), f64,
            in[rung_row(rung, abi::rung::fraction)] + lane);
      Store(link, f64, in[rung_row(rung, abi::rung::link)] + lane);
    }
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon::simd {

void sort_rungs(const Integral& integral, const Layout& layout, const Cube& cube, DrawnRungs& rungs,
                Rows<double>& in) {
  const std::size_t width = integral.tuning.vector_width;
  if (integral.model.word.empty()) {
    REGGEON_FOR_WIDTH(width, sort_for_sum)(layout, rungs, in);
  } else {
    REGGEON_FOR_WIDTH(width, sort_for_word)(integral.model.word, layout, cube, rungs, in);
  }
}

} // namespace reggeon::simd
#endif
