// Where a walker stands, for finding its neighbours: ln|p| and the angle of each reggeon but the
// hardest, after the symmetries have been used up.
#pragma once

#include "runtime/walkers/step.hpp"
#include "runtime/walkers/symmetry.hpp"

#include <cstdint>
#include <utility>
#include <vector>

namespace reggeon::walkers {

/// Cells that are halved again and again, in one coordinate after the other. A walker's key has a
/// bit for each halving, so sorting by key puts the walkers of any cell side by side.
struct Grid {
  /// `key` shifts the cells at random, so that no border stays in one place.
  Grid(const Chain& chain, const Symmetry& symmetry, std::uint64_t key);

  /// The coordinates, in order: ln|p| and the angle of one reggeon after the other. The last
  /// reggeon has only those that no symmetry fixes.
  std::size_t dimensions = 0;
  std::vector<bool> is_angle;
  /// A coordinate plus its shift lies between 0 and its range.
  std::vector<float> shifts;
  std::vector<float> ranges;
  /// For each bit of a key, from the top: the coordinate that it halves, and how often that has
  /// been halved before.
  std::vector<std::pair<std::size_t, std::size_t>> halved;
  /// So many bits above those say which reggeon is the hardest.
  std::size_t hardest_bits = 0;
};

/// Maps each walker to its side of every symmetry, restores the sum of its momenta, and gives it
/// the guide of `setting`.
void settle(const StepSetting& setting, const Symmetry& symmetry, Crowd& crowd);

/// Writes each walker's key, and its features for the fit at every `stride` numbers: a logarithm,
/// or the sine and the cosine of an angle.
void locate(const StepSetting& setting, const Grid& grid, const Crowd& crowd, float* coordinates,
            std::size_t stride, std::uint32_t* keys);

} // namespace reggeon::walkers
