#include "runtime/sampling/points.hpp"

#include "runtime/sampling/simd/cube.hpp"
#include "support/limits.hpp"

#include <boost/random/sobol.hpp>

#include <array>
#include <bit>

namespace reggeon {
namespace {

/// Five coordinates for each rung of a single word, and some for the ends.
constexpr std::size_t max_dimensions = 5 * (limits::rungs + limits::reggeons);
constexpr std::size_t bits = 32;
constexpr auto lane_bits = static_cast<std::size_t>(std::countr_zero(batch_size));

/// The finaliser of SplitMix64 (Steele, Lea and Flood, OOPSLA 2014).
std::uint64_t mix(std::uint64_t x) {
  x += 0x9E3779B97F4A7C15;
  x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9;
  x = (x ^ (x >> 27U)) * 0x94D049BB133111EB;
  return x ^ (x >> 31U);
}

std::uint32_t reversed(std::uint32_t x) {
  std::uint32_t result = 0;
  for (std::size_t bit = 0; bit < bits; ++bit, x >>= 1U) {
    result = result << 1U | (x & 1U);
  }
  return result;
}

struct SobolTable {
  SobolTable() {
    // Boost runs in Gray-code order and skips the origin, so the first point after seed(i) has the
    // Gray code of i + 1. For i + 1 = 2^(b+1) - 1 that is bit b alone.
    boost::random::sobol_engine<std::uint64_t, 64> engine(max_dimensions);
    for (std::size_t bit = 0; bit < bits; ++bit) {
      engine.seed((std::uint64_t{2} << bit) - 2);
      for (auto& direction : directions) {
        direction.at(bit) = reversed(static_cast<std::uint32_t>(engine() >> bits));
      }
    }
    for (std::size_t dimension = 0; dimension < max_dimensions; ++dimension) {
      for (std::uint32_t lane = 0; lane < batch_size; ++lane) {
        lanes[dimension][lane] = point(dimension, lane);
      }
      std::uint32_t step = 0;
      for (std::size_t bit = lane_bits; bit < bits; ++bit) {
        step ^= directions[dimension].at(bit);
        steps[bit * max_dimensions + dimension] = step;
      }
    }
  }

  [[nodiscard]] std::uint32_t point(std::size_t dimension, std::uint32_t index) const {
    std::uint32_t x = 0;
    for (; index != 0; index &= index - 1) {
      x ^= directions[dimension].at(static_cast<std::size_t>(std::countr_zero(index)));
    }
    return x;
  }

  std::vector<std::array<std::uint32_t, bits>> directions{max_dimensions};
  Rows<std::uint32_t> lanes{max_dimensions};
  /// What moves the base on to a batch whose index has this lowest bit, by bit and dimension.
  std::vector<std::uint32_t> steps = std::vector<std::uint32_t>((bits + 1) * max_dimensions);
};

const SobolTable& sobol() {
  static const SobolTable table;
  return table;
}

} // namespace

std::uint64_t stream_key(std::initializer_list<std::uint64_t> parts) {
  std::uint64_t key = 0;
  for (const std::uint64_t part : parts) {
    key = mix(mix(key) ^ part);
  }
  return key;
}

Points::Points(std::size_t dimensions, Sequence sequence, std::optional<std::uint64_t> key,
               std::uint64_t first, std::size_t vector_width)
    : dimensions_(dimensions), sequence_(sequence), index_(static_cast<std::uint32_t>(first)),
      vector_width_(vector_width) {
  const std::uint64_t stretch = stream_key({key.value_or(0), first >> bits});
  for (std::size_t d = 0; d < dimensions; ++d) {
    Dimension& dimension = dimensions_[d];
    dimension.base = sobol().point(d, index_);
    dimension.lanes = sobol().lanes[d];
    if (key) {
      const std::uint64_t one = mix(stretch + 2 * d);
      const std::uint64_t two = mix(stretch + 2 * d + 1);
      dimension.shift = static_cast<std::uint32_t>(one);
      dimension.odd = static_cast<std::uint32_t>(one >> bits) | 1U;
      // Twice an odd number lets each bit act on the very next one.
      dimension.even = static_cast<std::uint32_t>(two) << 2U | 2U;
      dimension.last_even = static_cast<std::uint32_t>(two >> bits) << 1U;
    }
  }
}

void Points::next(Rows<std::uint32_t>& cube) {
  if (sequence_ == Sequence::pseudo_random) {
    simd::pseudo_random_points(vector_width_, dimensions_, index_, cube);
    index_ += batch_size;
    return;
  }
  simd::sobol_points(vector_width_, dimensions_, cube);
  index_ += batch_size;
  const std::uint32_t* step =
      &sobol().steps[static_cast<std::size_t>(std::countr_zero(index_)) * max_dimensions];
  for (Dimension& dimension : dimensions_) {
    dimension.base ^= *step++;
  }
}

} // namespace reggeon
