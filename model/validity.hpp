// Where a kernel file says that it holds: its keys `order`, [valid] and [warn].
#pragma once

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace reggeon {

struct Chain;
struct KernelFile;

/// What is not given is not restricted.
struct Validity {
  enum class Transfer : std::uint8_t { any, zero, nonzero };

  bool next_to_leading = false;
  std::vector<std::size_t> reggeons;
  std::optional<Topology> chain;
  Transfer transfer = Transfer::any;
  bool has_intercept = true;
  /// The file's own sentence, for a refusal.
  std::string reason;

  /// The largest ᾱ²Y without a warning.
  std::optional<double> alpha_bar_squared_y;
  /// A parameter that should be near the external momenta.
  std::string scale;
  /// Above this ᾱ, amplitudes grow faster than the intercept says.
  std::optional<double> peak_above;

  [[nodiscard]] bool allows(const Chain& tried) const;
  /// For a command that was given no count: 3, if that is allowed.
  [[nodiscard]] std::size_t usual_reggeons() const;
};

/// These throw InputError, with the reason. `size` is that of the external momenta, against which
/// a transfer may be only rounding.
void check_chain(const KernelFile& kernel, const Chain& chain);
void check_transfer(const KernelFile& kernel, Momentum transfer, double size);
void check_has_intercept(const KernelFile& kernel);

/// `momenta` are typical ones of the two ends, in GeV.
std::vector<std::string> range_warnings(const KernelFile& kernel, double alpha_bar, double rapidity,
                                        std::span<const double> momenta);
std::vector<std::string> intercept_warnings(const KernelFile& kernel, double alpha_bar);

} // namespace reggeon
