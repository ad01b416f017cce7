// Fills the unit cube's rows.
#include "runtime/sampling/simd/cube.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/sampling/simd/cube.cpp"
#include <hwy/foreach_target.h>
#include "runtime/sampling/simd/vectors-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

template <int distance> HWY_INLINE U32 swap_bits(U32 x, std::uint32_t low) {
  const U32 mask = Set(u32, low);
  return Or(And(mask, ShiftRight<distance>(x)), AndNot(mask, ShiftLeft<distance>(x)));
}

HWY_INLINE U32 reverse_bits(U32 x) {
  x = swap_bits<2>(swap_bits<1>(x, 0x55555555), 0x33333333);
  return RotateRight<16>(swap_bits<8>(swap_bits<4>(x, 0x0F0F0F0F), 0x00FF00FF));
}

/// Each step is one to one, and lets a bit depend only on lower bits: the leading digits.
void sobol(std::span<const Points::Dimension> dimensions, Rows<std::uint32_t>& cube) {
  std::uint32_t* row = cube[0];
  for (const Points::Dimension dimension : dimensions) {
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(u32)) {
      U32 x = Xor(Load(u32, dimension.lanes + lane), Set(u32, dimension.base));
      x = Xor(x, x * Set(u32, dimension.even));
      x = (x + Set(u32, dimension.shift)) * Set(u32, dimension.odd);
      x = Xor(x, x * Set(u32, dimension.last_even));
      Store(reverse_bits(x), u32, row + lane);
    }
    row += batch_size;
  }
}

/// A keyed hash of the point's index, with the multipliers of MurmurHash3's finaliser.
void pseudo_random(std::span<const Points::Dimension> dimensions, std::uint32_t index,
                   Rows<std::uint32_t>& cube) {
  std::uint32_t* row = cube[0];
  for (const Points::Dimension dimension : dimensions) {
    U32 counter = Iota(u32, index);
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(u32)) {
      U32 x = (counter + Set(u32, dimension.shift)) * Set(u32, dimension.odd);
      x = Xor(x, ShiftRight<16>(x)) * Set(u32, 0x85EBCA6B) + Set(u32, dimension.even);
      x = Xor(x, ShiftRight<13>(x)) * Set(u32, 0xC2B2AE35);
      Store(Xor(x, ShiftRight<16>(x)), u32, row + lane);
      counter = counter + Set(u32, static_cast<std::uint32_t>(Lanes(u32)));
    }
    row += batch_size;
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon::simd {

void sobol_points(std::size_t width, std::span<const Points::Dimension> dimensions,
                  Rows<std::uint32_t>& cube) {
  REGGEON_FOR_WIDTH(width, sobol)(dimensions, cube);
}

void pseudo_random_points(std::size_t width, std::span<const Points::Dimension> dimensions,
                          std::uint32_t index, Rows<std::uint32_t>& cube) {
  REGGEON_FOR_WIDTH(width, pseudo_random)(dimensions, index, cube);
}

} // namespace reggeon::simd
#endif
