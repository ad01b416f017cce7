// From the values of some models to the results that a user asked for.
#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace reggeon::walkers {

struct Amplitude {
  double value = 0;
  /// d value / dY
  double derivative = 0;
};

/// By model, and then by rapidity.
using Amplitudes = std::vector<std::vector<Amplitude>>;

struct Reduced {
  double rapidity = 0;
  double value = 0;
  /// d ln value / dY, where that is wanted.
  std::optional<double> slope = std::nullopt;
  /// A systematic error that only the reducer knows, such as that of a quadrature.
  double own_error = 0;
  /// An error that will do whatever the target, so that a value near zero does not hold up the run.
  double good_enough = 0;
  /// A result without a target is only reported.
  bool has_target = true;
};

/// A pure function, which always gives as many results. Its two arguments are independent estimates
/// of the same amplitudes: take their mean for what is linear, and their product for a square.
using Reducer = std::function<std::vector<Reduced>(const Amplitudes&, const Amplitudes&)>;

/// Gives the first model's value and slope at each of its rapidities.
Reducer plain_values(std::vector<double> rapidities);

} // namespace reggeon::walkers
