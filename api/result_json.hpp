// What the stored results of every calculation share.
#pragma once

#include "api/setting_table.hpp"
#include "runtime/execution/stored_json.hpp"

#include <reggeon/reggeon.hpp>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

/// How a run went, and its settings. The caller adds `results`, and `kind` unless it is `solve`.
Json run_json(const Result& run, Json settings);
/// All but the problem and the estimates.
Result run_from(const Json& stored, const Setup& setup);

/// One run, or a scan with all its runs' results in one list.
std::string stored_text(const std::vector<Json>& runs);

/// Empty for a result of `solve`.
std::string kind_of(const Json& stored);

/// Hands each run of a stored text to `read`. Whatever is wrong with it becomes an InputError.
void read_runs(std::string_view text, std::string_view kind,
               const std::function<void(const Json&)>& read);

} // namespace reggeon
