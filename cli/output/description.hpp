// What a result is a result of: its quantity, its settings, and which of them a scan varies.
#pragma once

#include "api/setting_table.hpp"

#include <reggeon/reggeon.hpp>

#include <string>
#include <vector>

namespace reggeon::cli {

/// The symbol and unit are in ASCII, for `typeset`.
struct Quantity {
  std::string name;
  std::string symbol;
  /// `[Phi]` stands for the unit of an impact factor.
  std::string unit;
  bool operator==(const Quantity&) const = default;
};

Quantity quantity(const Problem& problem);

bool from_walkers(const Result& result);

/// `Green function of 3 reggeons, closed chain`.
std::string headline(const Problem& problem);

/// The sum of the top momenta, or the transfer of an amplitude.
Momentum total_momentum(const Problem& problem);

/// The same kernel, parameters and ᾱ, with defaults for the rest.
Problem theory_of(const Problem& problem);

using Setting = ShownSetting;

/// Each on one line.
std::vector<Setting> settings_of(const Problem& problem);
/// With an empty text if the problem has no such setting.
Setting setting_of(const Problem& problem, const std::string& key);

/// The keys that are not the same in all results. A reggeon cutoff that follows λ is not one.
std::vector<std::string> varying_keys(const std::vector<Result>& results);

/// `lambda = 0.1 GeV, set.m = 2`.
std::string label(const Problem& problem, const std::vector<std::string>& keys);

/// For each result, the settings that tell it from the others.
std::vector<std::string> labels_of(const std::vector<Result>& results);

/// The same for any calculation, from each run's settings.
std::vector<Setting> settings_of(const Setup& setup, Calculation calculation);
std::vector<std::string> varying_keys(const std::vector<std::vector<Setting>>& runs);
std::string label(const std::vector<Setting>& settings, const std::vector<std::string>& keys);

/// A sentence on why the run ended, with the way out if it missed its target.
std::string stop_reason(const Result& result);

/// The seeds, the points and the time.
std::string run_summary(const Result& result);

} // namespace reggeon::cli
