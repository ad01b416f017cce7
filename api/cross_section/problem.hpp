// Checks the problem of a cross section, and fills in its defaults.
#pragma once

#include "api/problem.hpp"
#include "model/cross_section.hpp"

#include <reggeon/cross_section.hpp>

#include <string>
#include <vector>

namespace reggeon {

inline constexpr std::size_t most_t_values = 100;
inline constexpr std::size_t fewest_t_nodes = 4;
inline constexpr std::size_t most_t_nodes = 100;

struct CheckedCrossSection {
  /// As CrossSection::problem has it.
  CrossSectionProblem problem;
  ProcessFile process;
  /// With the names of the process as its own, and the problem's values for the parameters.
  KernelFile kernel;
  Measured measured;
  std::vector<std::string> warnings;

  [[nodiscard]] bool integrates_t() const {
    return process.type == ProcessType::exclusive && measured.kind == Measured::Kind::sigma;
  }
};

/// Throws InputError, or SettingError where one setting is the cause.
CheckedCrossSection check_cross_section(const CrossSectionProblem& typed);

/// A problem that has the formula for the rapidity as its impact factors, to compile it.
CheckedProblem rapidity_problem(const CheckedCrossSection& checked);

/// One of the process's amplitudes as a problem of `solve`, at λ → 0.
CheckedProblem amplitude_problem(const CheckedCrossSection& checked, const Ingredient& ingredient,
                                 const std::vector<double>& rapidities);

} // namespace reggeon
