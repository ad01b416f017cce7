// The calculation of arXiv:1606.07349 for one kernel, and what is added to test its claims.
#pragma once

#include "cli/report/sequel.hpp"

#include <reggeon/reggeon.hpp>

#include <array>
#include <cmath>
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
  /// The two odderons from the walkers, at λ → 0 and up to ᾱY = 8; empty if they were not computed.
  std::vector<Result> limit;
  /// The same from the orders at λ/100, at the first of those rapidities; empty likewise.
  std::vector<Result> overlap;
  /// Why the kernel has no limit λ → 0; empty if it has one, or if that was not tried.
  std::string no_limit;
};

/// `base` gives the kernel, ᾱ, λ and the rapidities.
std::vector<Problem> study_problems(const Problem& base);

/// Those of `limit`, and then of `overlap`. Empty if ᾱ is so small that ᾱY = 2 is beyond any Y.
std::vector<Problem> large_rapidity_problems(const Problem& base);

/// The studies that the results make up. Empty unless every result belongs to one.
std::vector<Study> find_studies(const std::vector<Result>& results, const Sequel& sequel = {});

/// The two methods at one transfer and rapidity.
struct Meeting {
  double transfer = 0;
  double rapidity = 0;
  Measurement walkers;
  Measurement orders;

  [[nodiscard]] double pull() const {
    return (walkers.value - orders.value) / std::hypot(walkers.error, orders.error);
  }
};

std::vector<Meeting> meetings(const Study& study);

} // namespace reggeon::cli
