// What the names in a formula stand for. The parser, and the checks that need no algebra, share it.
#pragma once

#include "model/kernel_file.hpp"

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace reggeon {

/// Where a formula was written. The kernel's formulas do not see the problem's names.
enum class Home : std::uint8_t { kernel, problem };

struct Meaning {
  enum class Kind : std::uint8_t { local, vector, constant, parameter, definition };
  Kind kind = Kind::local;
  /// As its owner spells it.
  std::string name;
  Home home = Home::kernel;
  /// Only for a definition.
  const Formula* formula = nullptr;
};

/// The total momentum, in impact factors.
inline const std::string transfer_name = "q";

/// p1 ... pN
std::vector<std::string> reggeon_names(std::size_t reggeons);
/// Those, and the transfer.
std::vector<std::string> impact_vectors(std::size_t reggeons);

class Scope {
public:
  Scope(const KernelFile& kernel, const std::vector<std::string>& vectors);

  /// The name as typed, or else all that differ from it in letter case alone. `locals` are the
  /// arguments and the variables of integration. Any name of the user's hides the transfer.
  [[nodiscard]] std::vector<Meaning> look_up(const std::string& typed, Home from,
                                             const std::vector<std::string>& locals = {}) const;
  /// Every meaning, hidden ones too.
  [[nodiscard]] std::vector<Meaning> all(Home from) const;

private:
  /// By name in lower case; one that hides another comes first.
  std::multimap<std::string, Meaning> meanings_;
};

/// What some formulas use, also through definitions. Faults are left for the parser to report.
struct NamesUsed {
  std::set<std::string> parameters;
  /// The N of the highest pN.
  std::size_t reggeons = 0;
  /// In lower case, the names that have no meaning, or only one of the kernel's or a built-in one.
  std::set<std::string> not_own;
  /// Warnings of names that matched only in another letter case.
  std::set<std::string> case_warnings;
};

NamesUsed names_in_kernel(const KernelFile& kernel);
NamesUsed names_in_impacts(const KernelFile& kernel, const Problem& problem);

/// Of names in another letter case, and of parameters that are set but that no formula uses.
std::vector<std::string> name_warnings(const KernelFile& kernel, const Problem& problem);

} // namespace reggeon
