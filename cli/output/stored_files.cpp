#include "cli/output/stored_files.hpp"

#include "api/result_json.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

#include <utility>

namespace reggeon::cli {

StoredFiles::StoredFiles(std::vector<std::string> paths, const Settings& settings,
                         std::string_view command)
    : paths_(std::move(paths)) {
  if (paths_.empty()) {
    throw InputError(
        fmt::format("{} needs the files that a run with --format json wrote.", command));
  }
  const std::string& text = first_text_.emplace(read_file(paths_.front(), limits::stored_bytes));
  try {
    kind_ = kind_of(parse_json(decode_text(text)));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: not a result of a run with --format json: {}",
                                 quote(paths_.front()), error.what()));
  }
  if (settings.has("data") && kind_ != "cross_section") {
    throw InputError("--data lays points over cross sections, and these results are none.");
  }
}

std::string StoredFiles::text_of(const std::string& path) {
  std::optional<std::string> first = std::exchange(first_text_, std::nullopt);
  return first && path == paths_.front() ? std::move(*first)
                                         : read_file(path, limits::stored_bytes);
}

} // namespace reggeon::cli
