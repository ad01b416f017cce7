// The fold whose slope is an intercept: see docs/intercepts.md.
#pragma once

#include <reggeon/intercept.hpp>

#include <string>

namespace reggeon {

/// The impact factor that picks out the state. It scales as the leading eigenfunction does, so that
/// no power of Y stands in front of exp(ωY).
std::string state_formula(std::size_t reggeons, InterceptState state);

/// Throws SettingError if there is no such chain or state.
Problem fold_of(const InterceptProblem& problem);

} // namespace reggeon
