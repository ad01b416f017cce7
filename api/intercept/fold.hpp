// The fold whose slope is an intercept: see docs/intercepts.md.
#pragma once

#include "api/problem.hpp"
#include "model/function_key.hpp"

#include <reggeon/intercept.hpp>

#include <vector>

namespace reggeon {

/// The refusal of a kernel that has a scale of its own, or whose file says that it has no
/// intercept.
class NoSingleExponent : public SettingError {
public:
  using SettingError::SettingError;
};

/// Throws SettingError if there is no such chain or state.
Problem fold_of(const InterceptProblem& problem);

/// The impact factors of all these folds.
std::vector<FunctionKey> state_keys();

} // namespace reggeon
