// Every setting is one row of one table. Flags, cards, Python's keywords, stored results,
// identities and the settings that a table or a page shows all come from it.
#pragma once

#include "api/setting_field.hpp"

#include <nlohmann/json_fwd.hpp>

#include <cstdint>
#include <string_view>
#include <vector>

namespace reggeon {

/// What is being set up. Each has its own rows.
enum class Calculation : std::uint8_t { solve, intercept, cross_section };

/// Each role is part of less than the one before.
enum class Role : std::uint8_t {
  /// Decides the value, so it is shown, and runs that differ in it do not merge.
  problem,
  /// Decides which points are drawn, so a checkpoint resumes only with the same.
  draws,
  /// Stored with the result.
  run,
  /// Not stored.
  passing,
  /// Says where the command writes, so Python refuses it.
  output
};

struct SettingRow {
  /// As a card spells it; the flag has hyphens for the underscores.
  std::string_view key;
  /// Empty if the setting has no flag.
  std::string_view value_name;
  std::string_view help;
  std::vector<Calculation> calculations;
  Role role;
  Field field;
};

/// In the order in which settings are shown. Of two lists, the later one varies faster in a scan.
const std::vector<SettingRow>& setting_rows(Calculation calculation);
/// Null if there is no such row.
const SettingRow* find_setting(std::string_view key, Calculation calculation);
/// The keys that have a flag.
std::vector<std::string_view> setting_keys(Calculation calculation);

/// The `settings` of a stored result. The reader throws InputError or Json::exception.
nlohmann::ordered_json settings_json(const Setup& setup, Calculation calculation);
Setup settings_from(const nlohmann::ordered_json& settings, Calculation calculation);

/// The settings up to the role `last`, with a kernel as its fingerprint.
nlohmann::ordered_json identity(const Setup& setup, Calculation calculation, Role last);
/// Of a problem of `solve`: what decides its value, and what also decides its digits.
nlohmann::ordered_json identity(const Problem& problem);
nlohmann::ordered_json run_identity(const Problem& problem, const Options& options);

/// The settings that decide the value.
std::vector<ShownSetting> shown_settings(const Setup& setup, Calculation calculation);

} // namespace reggeon
