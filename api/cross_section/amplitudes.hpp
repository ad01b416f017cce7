// The walkers that compute a cross section.
#pragma once

#include "api/backend.hpp"
#include "api/cross_section/problem.hpp"
#include "runtime/walkers/ensemble.hpp"

#include <reggeon/cross_section.hpp>

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace reggeon {

struct AmplitudeRun {
  /// Its results are the points, and then the plain exchange at each.
  std::unique_ptr<walkers::Ensemble> ensemble;
  std::vector<std::string> warnings;
  /// Of σ of an exclusive process. It is fitted to plain gluon exchange, whatever the seed.
  std::optional<TransferRule> rule;
};

/// `options` are settled. Throws InputError, also if the integral over t diverges. Under MPI every
/// process makes this call.
AmplitudeRun start_amplitudes(const CheckedCrossSection& checked,
                              const std::vector<CrossSectionPoint>& points, Functions& functions,
                              const Options& options);

/// In a dip of dσ/dt no relative error can be reached. There a relative target applies to this size
/// in place of the value; elsewhere this is smaller than the value. `points` have their values.
double dip_size(std::span<const CrossSectionPoint> points, const CrossSectionPoint& point);

} // namespace reggeon
