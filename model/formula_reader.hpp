// What kernel files and process files share: numbers and formulas in TOML, with their places.
#pragma once

#include "model/kernel_file.hpp"
#include "model/scope.hpp"
#include "support/toml_file.hpp"

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

/// Every member throws InputError, with the file's name and the line.
class FormulaReader {
public:
  /// `text` is decoded.
  FormulaReader(std::string name, std::string text);

  [[noreturn]] void fail(const toml::node& node, std::string_view message) const;
  /// Hands each entry to `read`, under its plain key, which must be one of `keys`.
  void read_entries(const toml::table& table, const std::vector<std::string>& keys,
                    const std::function<void(const std::string&, const toml::node&)>& read) const;
  /// Adds the table `parameters` or `definitions` to the names of `home`. None may be in `above`,
  /// the keys that belong above the first table.
  void read_names(const std::string& key, const toml::node& node, KernelFile& names, Home home,
                  const std::vector<std::string>& above) const;

  [[nodiscard]] double number(const toml::node& node) const;
  [[nodiscard]] Formula formula(const toml::node& node) const;

private:
  [[nodiscard]] std::string_view text_at(const toml::source_position& position) const;

  std::string name_;
  std::string text_;
  std::vector<std::size_t> line_starts_ = {0};
};

/// Gives the text if it can be a name. Throws InputError.
std::string checked_name(std::string_view typed);
/// Throws InputError if the name is reserved or taken in that home, or is one too many.
void check_new(const std::string& name, const KernelFile& kernel, Home home);

} // namespace reggeon
