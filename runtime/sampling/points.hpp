// Points of the unit cube, as 32-bit fractions, a batch at a time.
#pragma once

#include "runtime/sampling/rows.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <vector>

namespace reggeon {

/// One number that stands for the list, such as seed, order and replica. Different lists give
/// independent scrambles.
std::uint64_t stream_key(std::initializer_list<std::uint64_t> parts);

/// Sobol points with Joe and Kuo's direction numbers (SIAM J. Sci. Comput. 30, 2635), in their
/// natural order from index 0. A hash gives them a nested uniform scramble, after Laine and Karras
/// (High-Performance Graphics 2011); a linear scramble is cheaper, but its errors are heavy-tailed.
class Points {
public:
  /// `first` is a multiple of the batch size. Without a key the Sobol points are not scrambled.
  /// Every 2^32 points the sequence starts again with a new scramble; one object stays within one
  /// such stretch.
  Points(std::size_t dimensions, Sequence sequence, std::optional<std::uint64_t> key,
         std::uint64_t first, std::size_t vector_width);

  /// Fills one row for each dimension.
  void next(Rows<std::uint32_t>& cube);

  /// Everything Sobol is held with its bits reversed, as the hash wants it.
  struct Dimension {
    /// The point at the start of the batch, and what each lane adds to it.
    std::uint32_t base = 0;
    const std::uint32_t* lanes = nullptr;
    /// The hash's keys; these leave a point as it is.
    std::uint32_t shift = 0;
    std::uint32_t odd = 1;
    std::uint32_t even = 0;
    std::uint32_t last_even = 0;
  };

private:
  std::vector<Dimension> dimensions_;
  Sequence sequence_;
  std::uint32_t index_;
  std::size_t vector_width_;
};

} // namespace reggeon
