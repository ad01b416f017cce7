// A scan whose problems need not share a target.
#pragma once

#include <reggeon/reggeon.hpp>

#include <functional>
#include <vector>

namespace reggeon {

/// Like `scan`, with each problem's own relative error in place of that of `options`.
std::vector<Result> scan_to_targets(const std::vector<Problem>& problems,
                                    const std::function<double(const Problem&)>& rel_error,
                                    const Options& options, const Observer& observer);

} // namespace reggeon
