// The methods that solve a problem: one row each.
#pragma once

#include "api/preparation.hpp"
#include "api/setting_table.hpp"
#include "runtime/execution/driver.hpp"

#include <reggeon/reggeon.hpp>

#include <vector>

namespace reggeon {

struct MethodRow {
  MethodKind kind;
  /// `options` are settled. Throws InputError.
  Task (*start)(const CheckedProblem& checked, Prepared& prepared, Functions& functions,
                const Options& options);
  /// Sets the estimates of `merged` from independent runs of its problem.
  void (*merge)(const std::vector<Result>& runs, Result& merged);
};

/// `kind` is not `automatic`.
const MethodRow& method_row(MethodKind kind);

/// Divides exp(ω(q) Y) out of each estimate, if the result has an ω(q).
void add_reduced_values(Result& result);

} // namespace reggeon
