// The settings of a run, gathered as text from a card, from flags or from Python's keywords.
#pragma once

#include "api/setting_table.hpp"

#include <reggeon/reggeon.hpp>

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

struct KernelFile;

/// A later value for a key replaces an earlier one. Every member throws InputError.
class Settings {
public:
  explicit Settings(Calculation calculation = Calculation::solve) : calculation_(calculation) {}

  /// `origin` starts any message about the value: `run.toml:7` or `--lambda`. The key `set` takes
  /// NAME=VALUE, once for each parameter, and `define` NAME=FORMULA. Lists are separated by commas,
  /// and scans over momenta by semicolons.
  void set(std::string_view key, std::string_view text, const std::string& origin);

  /// The path of a kernel file or a library in a card is relative to the card.
  void read_card(const std::filesystem::path& path);
  void read_card(std::string_view bytes, const std::filesystem::path& path);
  /// A kernel given as the contents of a kernel file.
  void set_kernel_text(const std::string& text);
  /// The same for a process.
  void set_process_text(const std::string& text);

  [[nodiscard]] bool has(std::string_view key) const;
  /// Empty if the key is not set.
  [[nodiscard]] std::string text(std::string_view key) const;

  /// One for each point of the scan, as typed: no check relates one setting to another.
  [[nodiscard]] std::vector<Setup> typed_setups() const;
  [[nodiscard]] std::vector<Problem> typed_problems() const;
  /// The same, with the kernel's text, and the problem's own parameters among its
  /// `impact_parameters`. Those of a process are `declared`.
  [[nodiscard]] std::vector<Setup> setups(const std::map<std::string, double>& declared = {}) const;
  /// The same, checked as `solve` would check them.
  [[nodiscard]] std::vector<Problem> problems() const;
  [[nodiscard]] Options options() const;

  /// Runs a check, and puts the origin of the setting in front of a SettingError.
  void check(const std::function<void()>& action) const;

private:
  struct Value {
    std::string text;
    std::string origin;
    /// Of a parameter: a card with impact factors has it, so the kernel need not.
    bool may_be_own = false;
  };

  /// Keeps one spelling of each parameter, so that a flag overrides the card in any case.
  void name_parameters(const KernelFile& kernel);
  /// With the parameters that the kernel lacks, and that the problem may have of its own.
  [[nodiscard]] KernelFile with_own_parameters(KernelFile kernel, const Problem& problem) const;
  /// The momenta of both ends and the transfer, which go together, point by point.
  [[nodiscard]] std::vector<Field::Change> paired_momenta() const;

  Calculation calculation_;
  std::map<std::string, Value, std::less<>> values_;
  std::map<std::string, Value> parameters_;
  /// By name: the head, and the formula.
  std::map<std::string, std::pair<std::string, std::string>> definitions_;
  std::string kernel_text_;
  std::string process_text_;
};

} // namespace reggeon
