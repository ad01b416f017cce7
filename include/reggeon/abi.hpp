// The calling convention that the JIT, emitted C++ and the runtime share.
// docs/generated-code.md says what each kind of function computes.
#pragma once

#include <cstddef>
#include <cstdint>

namespace reggeon::abi {

inline constexpr std::uint32_t version = 1;

/// A call handles this many points. A row holds one double for each.
inline constexpr std::size_t batch_size = 32;

/// `in` and `out` are arrays of rows that do not overlap. Only a loop reads `rungs`.
using Function = void (*)(const double* constants, const double* in, double* out,
                          std::size_t rungs);

/// Positions in `constants`. The kernel's parameters follow in the order of their names.
namespace constant {
inline constexpr std::size_t alpha_bar = 0;
inline constexpr std::size_t lambda = 1;
inline constexpr std::size_t reggeon_cutoff = 2;
/// Multiplies every rung, so that a product of 200 stays within the range of a double.
inline constexpr std::size_t rung_scale = 3;
inline constexpr std::size_t parameters = 4;
} // namespace constant

/// Rows of `in`. Momenta take two rows each, x then y. An impact factor and the trajectory read
/// only their momenta, from row 0.
namespace in {
inline constexpr std::size_t top = 0;
inline constexpr std::size_t bottom = 16;
/// Which spanning tree of the links the junction lies on.
inline constexpr std::size_t tree = 32;
/// The rungs follow from the top down, `rung::rows` rows each.
inline constexpr std::size_t rungs = 33;
} // namespace in

/// Rows within one rung.
namespace rung {
/// The momentum. A loop expects zero for a junction rung.
inline constexpr std::size_t kx = 0;
inline constexpr std::size_t ky = 1;
/// y / Y, falling from rung to rung.
inline constexpr std::size_t fraction = 2;
/// The link's number from 0, and 1 for a junction rung or else 0. Only a loop reads these.
inline constexpr std::size_t link = 3;
inline constexpr std::size_t junction = 4;
inline constexpr std::size_t rows = 5;
} // namespace rung

/// Rows of `out`. An impact factor and the trajectory write their value to row 0.
namespace out {
inline constexpr std::size_t weight = 0;
/// Ω averaged over rapidity: the Regge factor is exp(Y mean_omega).
inline constexpr std::size_t mean_omega = 1;
/// With a free bottom end: the momenta that arrive there.
inline constexpr std::size_t bottom = 2;
inline constexpr std::size_t rows = 18;
} // namespace out

struct Entry {
  const char* key;
  Function function;
};

/// An emitted library exports one of these for each vector width W that it was compiled for, as
/// `reggeon_library_W`. It is constant data, so no vector instruction runs before one is chosen.
struct Library {
  std::uint32_t abi_version;
  const char* kernel_name;
  /// Identifies the kernel's formulas, whatever the values of its parameters.
  const char* kernel_fingerprint;
  const Entry* entries;
  std::size_t entry_count;
};

} // namespace reggeon::abi
