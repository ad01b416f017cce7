// The qualitative statements of arXiv:1606.07349, each judged on computed numbers.
#pragma once

#include "cli/report/study.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli {

/// A comparison counts if the difference exceeds this many errors.
inline constexpr double significance = 3;
/// A sum counts as converged when the orders left out hold less than this part of it.
inline constexpr double converged_share = 0.01;

/// `partly`: some comparisons are for the claim and some against. `undecided`: none is against it,
/// but the errors leave some open.
enum class Verdict : std::uint8_t { holds, partly, fails, undecided, not_computed };
std::string_view name(Verdict verdict);

struct Finding {
  Verdict verdict = Verdict::not_computed;
  std::string evidence;
};

struct Claim {
  std::string_view key;
  std::string_view statement;
  /// How the statement is made precise.
  std::string_view test;
  Finding (*judge)(const Study&) = nullptr;
};

const std::vector<Claim>& paper_claims();

} // namespace reggeon::cli
