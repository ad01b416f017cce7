// The calculation of arXiv:1606.07349 for one kernel, and what is added to test its claims.
#pragma once

#include <reggeon/reggeon.hpp>

#include <array>
#include <string>
#include <vector>

namespace reggeon::cli {

/// The paper's two momentum transfers, in GeV.
inline constexpr std::array<double, 2> paper_transfers{4, 31};

struct Study {
  std::string kernel;
  /// At each of the two transfers, with the same rising rapidities.
  std::vector<Result> odderon;
  /// The same for two reggeons; empty if it was not computed.
  std::vector<Result> pomeron;
  /// The first odderon at one rapidity, with λ/10 and λ/100; empty if it was not computed.
  std::vector<Result> small_lambda;
};

/// `base` gives the kernel, ᾱ, λ and the rapidities.
std::vector<Problem> study_problems(const Problem& base);

/// The studies that the results make up. Empty unless every result belongs to one.
std::vector<Study> find_studies(const std::vector<Result>& results);

} // namespace reggeon::cli
