// Measures what the sliding cutoff does to a value.
//
// A step has a ring where the true H has all rungs from λ to the cut. Their difference ΔH is
// applied to the bottom end, on some of the walkers. Over a rapidity Y it shifts the value by Y
// ⟨ΔH⟩, as far as it commutes with H.
#pragma once

#include "runtime/walkers/population.hpp"

#include <cstdint>

namespace reggeon::walkers {

/// ⟨ΔH⟩, in the population's unit. A Green function has no impact factor to apply it to: the guide
/// stands in, and the result is scaled to the population's `value`.
double cutoff_shift(const Walk& walk, const StepSetting& setting, const Population& population,
                    double value, std::uint64_t key);

} // namespace reggeon::walkers
