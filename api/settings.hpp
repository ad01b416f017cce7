// The settings of a run, gathered as text from a card, from flags or from Python's keywords.
#pragma once

#include <reggeon/reggeon.hpp>

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

struct KernelFile;

struct SettingKey {
  /// As a card spells it; the flag has hyphens for the underscores.
  std::string_view key;
  std::string_view value_name;
  std::string_view help;
};

const std::vector<SettingKey>& setting_keys();

/// A later value for a key replaces an earlier one. Every member throws InputError.
class Settings {
public:
  /// `origin` starts any message about the value: `run.toml:7` or `--lambda`. The key `set` takes
  /// NAME=VALUE, once for each parameter. Lists are separated by commas, and scans over momenta by
  /// semicolons.
  void set(std::string_view key, std::string_view text, const std::string& origin);

  /// The path of a kernel file or a library in a card is relative to the card.
  void read_card(const std::filesystem::path& path);
  void read_card(std::string_view bytes, const std::filesystem::path& path);
  /// A kernel given as the contents of a kernel file.
  void set_kernel_text(const std::string& text);

  [[nodiscard]] bool has(std::string_view key) const;
  /// Empty if the key is not set.
  [[nodiscard]] std::string text(std::string_view key) const;

  /// One problem for each point of the scan, as typed: no check relates one setting to another.
  [[nodiscard]] std::vector<Problem> typed_problems() const;
  /// The same, checked as `solve` would check them.
  [[nodiscard]] std::vector<Problem> problems() const;
  [[nodiscard]] Options options() const;

private:
  struct Value {
    std::string text;
    std::string origin;
  };

  /// Runs a check, and puts the origin of the setting in front of what it throws.
  void check(const std::function<void()>& action) const;
  /// Spells each parameter as the kernel does, so that a flag overrides the card in any case.
  void name_parameters(const KernelFile& kernel);
  void apply_lists(std::vector<Problem>& problems) const;

  std::map<std::string, Value, std::less<>> values_;
  std::map<std::string, Value> parameters_;
  std::string kernel_text_;
};

} // namespace reggeon
