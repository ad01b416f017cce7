#include "runtime/walkers/strings.hpp"

#include "support/limits.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/walkers/simd/strings.cpp"
#include <hwy/foreach_target.h>
#include "runtime/walkers/simd/guide-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

using Components = std::array<Row<float>, 2 * limits::reggeons>;
using Features = std::array<Row<float>, walkers::string_features(limits::reggeons)>;

/// Of a reggeon a and the next one, b.
struct Pair {
  /// Of the angle between them.
  F32 cosine;
  F32 sine;
  /// |a||b| / (a² + b²).
  F32 balance;
  /// a² over the squares of a and both its neighbours.
  F32 share;

  [[nodiscard]] F32 dot() const { return balance * cosine; }
  [[nodiscard]] F32 cross() const { return balance * sine; }
};

/// Three turns of the ring, so that no index wraps around.
using Ring = std::array<Pair, 3 * limits::reggeons>;

void fill_ring(const Components& p, std::size_t reggeons, std::size_t lane, Ring& ring) {
  const auto x = [&](std::size_t j) { return Load(f32, p[2 * j] + lane); };
  const auto y = [&](std::size_t j) { return Load(f32, p[2 * j + 1] + lane); };
  std::array<F32, limits::reggeons> squares;
  std::array<F32, limits::reggeons> moduli;
  for (std::size_t j = 0; j < reggeons; ++j) {
    squares[j] = Clamp(MulAdd(x(j), x(j), y(j) * y(j)), single(1e-36), single(1e36));
    moduli[j] = Sqrt(squares[j]);
  }
  for (std::size_t a = 0; a < reggeons; ++a) {
    const std::size_t b = a + 1 == reggeons ? 0 : a + 1;
    const F32 product = moduli[a] * moduli[b];
    const F32 inverse = single(1) / product;
    const F32 both = squares[a] + squares[b];
    ring[a] = ring[a + reggeons] = ring[a + 2 * reggeons] = {
        MulAdd(x(a), x(b), y(a) * y(b)) * inverse, MulSub(y(a), x(b), x(a) * y(b)) * inverse,
        product / both, squares[a] / (both + squares[(a == 0 ? reggeons : a) - 1])};
  }
}

void store_strings(const Ring& ring, std::size_t reggeons, std::size_t lane, Features& features) {
  std::array<std::array<F32, walkers::string_sums>, limits::reggeons / 2> sums;
  for (auto& own : sums) {
    own.fill(Zero(f32));
  }
  std::size_t count = 0;
  for (std::size_t start = reggeons; start < 2 * reggeons; ++start) {
    F32 real = single(1);
    F32 imaginary = Zero(f32);
    F32 crosses = Zero(f32);
    for (std::size_t length = 2; length <= reggeons; length += 2) {
      const std::size_t end = start + length;
      const Pair& last = ring[end - 2];
      const F32 turned = MulSub(real, last.cosine, imaginary * last.sine);
      imaginary = MulAdd(real, last.sine, imaginary * last.cosine);
      real = turned;
      crosses = crosses + last.cross();
      if (length < reggeons || start == reggeons) {
        Store(real, f32, features[count++] + lane);
      }
      // Each is even under a reversal and under a mirror, as the ground state is.
      const Pair& before = ring[start - 2];
      const Pair& after = ring[end];
      auto& sum = sums[length / 2 - 1];
      sum[0] = MulAdd(real, before.dot() + after.dot(), sum[0]);
      sum[1] =
          MulAdd(real, before.balance * before.balance + after.balance * after.balance, sum[1]);
      sum[2] = MulAdd(real, ring[start - 1].share + after.share, sum[2]);
      sum[3] = MulAdd(imaginary, crosses, sum[3]);
      sum[4] = MulAdd(imaginary, ring[start - 1].cross() + ring[end - 1].cross(), sum[4]);
    }
  }
  for (std::size_t i = 0; i < reggeons / 2; ++i) {
    for (const F32& sum : sums[i]) {
      Store(sum, f32, features[count++] + lane);
    }
  }
}

void strings_of(const walkers::Crowd& crowd, double unit, float* out, std::size_t stride) {
  const std::size_t reggeons = crowd.reggeons();
  const F64 per_unit = Set(f64, 1 / unit);
  Components components;
  for (std::size_t row = 0; row < 2 * reggeons; ++row) {
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      store_single(Load(f64, crowd.rows[row] + lane) * per_unit, components[row] + lane);
    }
  }
  Ring ring;
  Features features;
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
    fill_ring(components, reggeons, lane, ring);
    store_strings(ring, reggeons, lane, features);
  }
  const std::size_t count = walkers::string_features(reggeons);
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    for (std::size_t f = 0; f < count; ++f) {
      out[lane * stride + f] = *(features[f] + lane);
    }
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon::walkers {

void write_strings(const Crowd& crowd, double unit, float* features, std::size_t stride,
                   std::size_t vector_width) {
  REGGEON_FOR_WIDTH(vector_width, strings_of)(crowd, unit, features, stride);
}

} // namespace reggeon::walkers
#endif
