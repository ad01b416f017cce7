#include "model/impact_factor.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

namespace reggeon {
namespace {

using abi::batch_size;

/// A bound is NaN where a part overflowed and the whole did not, as in 1/(1 + exp(x)).
bool is_lost(double value, double bound, double tolerance) {
  return bound > tolerance * std::abs(value) ||
         !(std::abs(value) <= std::numeric_limits<double>::max());
}

/// `value` and `bound` are from double precision.
double repaired(const ImpactFactor& impact, const double* constants,
                const std::vector<Momentum>& momenta, double value, double bound) {
  double softest = 1;
  double hardest = 1;
  for (const Momentum& p : momenta) {
    const double size = std::abs(p.x) + std::abs(p.y);
    if (!std::isnormal(size)) {
      // Such a point is cut, or only fills a batch.
      return std::isfinite(value) ? 0 : value;
    }
    softest = std::min(softest, size);
    hardest = std::max(hardest, size);
  }
  if (!impact.precise) {
    return std::isfinite(value) ? 0 : value;
  }
  // Enough that no square vanishes in a sum with another.
  int digits = 28 + static_cast<int>(2 * std::log10(hardest / softest));
  double before = std::numeric_limits<double>::quiet_NaN();
  for (int attempt = 0; attempt < 3; ++attempt, digits *= 2) {
    const double found = impact.precise(constants, momenta, impact.transfer, digits);
    if (std::isnan(found)) {
      return value;
    }
    const double error = bound * std::pow(10.0, 18 - digits);
    if (!std::isfinite(found) || std::abs(found - before) <= 1e-9 * std::abs(found) ||
        (std::isfinite(value) && error < 1e-9 * std::abs(found))) {
      return found;
    }
    before = found;
  }
  // It shrank with every rise in precision, so it was rounding alone.
  return 0;
}

} // namespace

void ImpactFactor::with_bounds(const double* constants, const double* in, double* values,
                               double* bounds) const {
  if (guarded == nullptr) {
    std::fill_n(bounds, batch_size, 0.0);
  } else {
    std::array<double, 2 * batch_size> rows; // NOLINT(*-member-init): it is written at once
    guarded(constants, in, rows.data(), 0);
    std::copy_n(rows.begin(), batch_size, values);
    std::copy_n(rows.begin() + batch_size, batch_size, bounds);
  }
  if (guarded == nullptr || prefers_function) {
    function(constants, in, values, 0);
  }
}

void ImpactFactor::operator()(const double* constants, const double* in, double* out,
                              std::size_t /*rungs*/) const {
  std::array<double, batch_size> bounds; // NOLINT(*-member-init): it is written at once
  with_bounds(constants, in, out, bounds.data());
  std::vector<Momentum> last;
  double last_value = 0;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    if (!is_lost(out[lane], bounds[lane], tolerance)) {
      continue;
    }
    std::vector<Momentum> momenta(reggeons);
    for (std::size_t j = 0; j < reggeons; ++j) {
      momenta[j] = {in[2 * j * batch_size + lane], in[(2 * j + 1) * batch_size + lane]};
    }
    if (last.empty() || momenta != last) {
      last_value = repaired(*this, constants, momenta, out[lane], bounds[lane]);
      last = std::move(momenta);
    }
    out[lane] = last_value;
  }
}

void ImpactFactor::rough(const double* constants, const double* in, double* out) const {
  std::array<double, batch_size> bounds; // NOLINT(*-member-init): it is written at once
  with_bounds(constants, in, out, bounds.data());
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    out[lane] = is_lost(out[lane], bounds[lane], 0.01) ? 0 : out[lane];
  }
}

} // namespace reggeon
