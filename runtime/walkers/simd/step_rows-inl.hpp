// What the stages of a step hand on to each other.
#if defined(REGGEON_STEP_ROWS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REGGEON_STEP_ROWS_INL
#undef REGGEON_STEP_ROWS_INL
#else
#define REGGEON_STEP_ROWS_INL
#endif

#include "model/link_rows.hpp"
#include "runtime/walkers/simd/guide-inl.hpp"
#include "runtime/walkers/step.hpp"

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {

HWY_INLINE F64 get(const Row<double>& row, std::size_t lane) {
  return Load(f64, row + lane);
}

HWY_INLINE F32 get(const Row<float>& row, std::size_t lane) {
  return Load(f32, row + lane);
}

HWY_INLINE void set(Row<double>& row, std::size_t lane, F64 value) {
  Store(value, f64, row + lane);
}

HWY_INLINE void set(Row<float>& row, std::size_t lane, F32 value) {
  Store(value, f32, row + lane);
}

/// The rung of one crowd's step, as the proposal sees it: in single precision.
struct Proposed {
  /// k² at the knee over k² at the cut, and the ring's worth.
  Row<float> knee;
  Row<float> worth;
  /// The part of the proposal that it came from, and a vector in that part's own unit.
  Row<float> part;
  Row<float> x;
  Row<float> y;
  /// Squares over S below the rung: of k, of the cut, and of a and b above and below.
  Row<float> rung_square;
  Row<float> cut_square;
  std::array<Row<float>, 2> above;
  std::array<Row<float>, 2> below;
  /// S / unit² below the rung.
  Row<float> size;
  /// The inverse of its density, per unit of ln k².
  Row<float> weight;
  std::array<Row<float>, 3> spare;
};

/// The first two parts give k, and the others a + k or b - k.
enum class Part : std::uint8_t { ring, rung, soft_a, soft_b, far_a, far_b };

/// Runs a stage on every vector of every crowd. A stage is kept to a few dozen instructions, since
/// the processor overlaps only as many vectors as fit its window, and one alone waits on itself.
template <class Tag, class Stage>
HWY_INLINE void each_vector(Tag tag, std::size_t crowds, const Stage& stage) {
  for (std::size_t crowd = 0; crowd < crowds; ++crowd) {
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(tag)) {
      stage(crowd, lane);
    }
  }
}

} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
