// Where results go: the settings `format`, `output` and `figures`.
#pragma once

#include "api/settings.hpp"

#include <reggeon/reggeon.hpp>

#include <map>
#include <string>
#include <vector>

namespace reggeon::cli {

/// Warns if `output` has one of the endings in `formats`, and gets the default format all the same.
void warn_of_extension(const std::string& output, bool format_is_given,
                       const std::map<std::string, std::string>& formats);

/// Throws InputError, on every process, if the results could not be written or would replace one
/// of `inputs`, the kernel file, the library or the checkpoint.
void check_destination(const Settings& settings, std::vector<std::string> inputs);

/// Writes the results and their figures, and says why any of them missed its target.
void publish(const std::vector<Result>& results, const Settings& settings);

/// One line on standard error for each result that missed its target.
void tell_each_miss(const std::vector<Result>& runs, const std::vector<std::string>& labels);
/// The same after the results of any calculation have been written. A table on standard output says
/// why a run stopped, so a log that is kept apart needs only a short note, and the same terminal
/// none.
void tell_misses(const std::vector<Result>& runs, const std::vector<std::string>& labels,
                 const Settings& settings);

} // namespace reggeon::cli
