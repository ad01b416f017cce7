// When the cutoff matters, and how either method says so.
#pragma once

#include <reggeon/reggeon.hpp>

#include <string>

namespace reggeon {

/// A shift up to this size goes without a word: the error, or 1% of the value.
double harmless_shift(const Estimate& estimate);

/// `shift` is what a lower cutoff would add to the value: all the way to 0, if there is a limit.
std::string cutoff_warning(const Estimate& estimate, double shift, double lambda, bool has_limit);

} // namespace reggeon
