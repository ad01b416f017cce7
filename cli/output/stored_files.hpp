// The stored results that `merge` and `report` read.
#pragma once

#include "api/settings.hpp"
#include "support/text.hpp"

#include <reggeon/reggeon.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli {

/// Each file is read once, so that it may be a pipe. Every member throws InputError.
class StoredFiles {
public:
  StoredFiles(std::vector<std::string> paths, const Settings& settings, std::string_view command);

  [[nodiscard]] const std::vector<std::string>& paths() const { return paths_; }
  /// Of the first file: `cross_section` or the like, and empty for a result of `solve`.
  [[nodiscard]] const std::string& kind() const { return kind_; }

  /// The results in one of the files. A message names it.
  template <class Reader> auto read(const std::string& path, const Reader& from_json) {
    const std::string text = text_of(path);
    try {
      return from_json(text);
    } catch (const InputError& error) {
      throw InputError(quote(path) + ": " + error.what());
    }
  }

private:
  std::string text_of(const std::string& path);

  std::vector<std::string> paths_;
  std::optional<std::string> first_text_;
  std::string kind_;
};

} // namespace reggeon::cli
