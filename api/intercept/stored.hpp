// An intercept in the terms that it shares with `solve`: settings and stored results.
#pragma once

#include "api/settings.hpp"

#include <reggeon/intercept.hpp>

#include <string_view>
#include <vector>

namespace reggeon {

/// The `kind` of its stored results.
inline constexpr std::string_view intercept_kind = "intercept";

Setup setup_of(const InterceptProblem& problem, const Options& options = {});

/// These throw InputError.
std::vector<InterceptProblem> intercept_problems(const Settings& settings);
/// A relative target takes the place of the default absolute one.
Options intercept_options(const Settings& settings);

} // namespace reggeon
