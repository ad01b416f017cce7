#include "runtime/walkers/strings.hpp"

#include "support/limits.hpp"

#include <algorithm>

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
using Features = std::array<Row<float>, std::max(walkers::string_features(limits::reggeons),
                                                 walkers::string_features(limits::reggeons - 1))>;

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

struct Complex {
  F32 x;
  F32 y;
};

HWY_INLINE Complex longer(const Complex& string, const Pair& pair) {
  return {MulSub(string.x, pair.cosine, string.y * pair.sine),
          MulAdd(string.x, pair.sine, string.y * pair.cosine)};
}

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
    Complex string{single(1), Zero(f32)};
    F32 crosses = Zero(f32);
    for (std::size_t length = 2; length <= reggeons; length += 2) {
      const std::size_t end = start + length;
      const Pair& last = ring[end - 2];
      string = longer(string, last);
      const auto [real, imaginary] = string;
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

/// What a string is multiplied by if its end `own` takes in the `next` reggeon, or the next two.
/// `near` and `far` are the pairs among those three.
std::array<Complex, walkers::merged_sums> mergers(const Complex& own, const Complex& next,
                                                  const Complex& third, const Pair& near,
                                                  const Pair& far) {
  const auto turn = [&](F32 x, F32 y) {
    const Complex product{MulAdd(own.x, x, own.y * y), MulSub(own.y, x, own.x * y)};
    const F32 size = Max(Abs(product.x), Max(Abs(product.y), single(1e-36)));
    const Complex scaled{product.x / size, product.y / size};
    const F32 length = Sqrt(Max(MulAdd(scaled.x, scaled.x, scaled.y * scaled.y), single(1)));
    return Complex{scaled.x / length, scaled.y / length};
  };
  const auto times = [](const Complex& z, F32 factor) {
    return Complex{z.x * factor, z.y * factor};
  };
  const Complex two = turn(own.x + next.x, own.y + next.y);
  const Complex three = turn(own.x + next.x + third.x, own.y + next.y + third.y);
  return {times(two, near.balance), times(two, near.dot()), times(three, near.balance),
          times(three, near.dot()), times(three, far.dot())};
}

/// Into the last features.
void store_merged(const Components& p, const Ring& ring, std::size_t reggeons, std::size_t lane,
                  Features& features) {
  const auto at = [&](std::size_t j) {
    return Complex{Load(f32, p[2 * (j % reggeons)] + lane),
                   Load(f32, p[2 * (j % reggeons) + 1] + lane)};
  };
  std::array<std::array<Complex, walkers::merged_sums>, limits::reggeons> onwards;
  std::array<std::array<Complex, walkers::merged_sums>, limits::reggeons> backwards;
  for (std::size_t j = reggeons; j < 2 * reggeons; ++j) {
    onwards[j - reggeons] = mergers(at(j), at(j + 1), at(j + 2), ring[j], ring[j + 1]);
    backwards[j - reggeons] = mergers(at(j), at(j - 1), at(j - 2), ring[j - 1], ring[j - 2]);
  }
  std::array<Complex, limits::reggeons> strings;
  strings.fill({single(1), Zero(f32)});
  std::size_t count = walkers::string_features(reggeons) - walkers::merged_sums * (reggeons / 2);
  for (std::size_t length = 2; length < reggeons; length += 2) {
    std::array<F32, walkers::merged_sums> sums;
    sums.fill(Zero(f32));
    for (std::size_t start = 0; start < reggeons; ++start) {
      const Complex& string = strings[start] = longer(strings[start], ring[start + length - 2]);
      const auto& last = onwards[(start + length - 1) % reggeons];
      const auto& first = backwards[start];
      for (std::size_t k = 0; k < sums.size(); ++k) {
        sums[k] = MulAdd(string.x, first[k].x + last[k].x,
                         MulAdd(string.y, first[k].y - last[k].y, sums[k]));
      }
    }
    for (const F32& sum : sums) {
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
    if (reggeons % 2 == 1) {
      store_merged(components, ring, reggeons, lane, features);
    }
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
