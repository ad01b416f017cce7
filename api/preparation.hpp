// From a checked problem to a model that a method can start on.
#pragma once

#include "api/backend.hpp"
#include "api/problem.hpp"
#include "model/model.hpp"
#include "runtime/sampling/impact_search.hpp"
#include "runtime/sampling/power_counting.hpp"

#include <optional>
#include <string>
#include <vector>

namespace reggeon {

struct Prepared {
  Model model;
  PowerCount count;
  std::optional<double> transfer_trajectory;
  std::vector<std::string> warnings;
  /// For a fold or an amplitude.
  std::optional<EndSurveys> ends = {};
  /// See `lambda_left_over`.
  std::optional<double> lambda_left_over = {};
};

/// The problem's numbers, without any compiled function.
Model numbers_of(const CheckedProblem& checked);

/// Throws InputError, also for an integral that diverges or meets a pole.
Prepared prepare(const CheckedProblem& checked, Functions& functions);

} // namespace reggeon
