// What `validate` asks of the solver, and how the answers are judged.
#pragma once

#include <reggeon/intercept.hpp>
#include <reggeon/reggeon.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli {

/// The solver's value for `problem` must equal a formula, or else `factor` times its value for
/// `partner`.
struct Check {
  std::string name;
  Problem problem;
  /// A function of ᾱY.
  std::function<double(double)> formula;
  std::optional<Problem> partner;
  double factor = 1;
  /// Its error target, in units of --rel-error. For an intercept that is an absolute error on ω/ᾱ.
  double looseness = 1;
  /// In place of `problem`: ω/ᾱ must equal the formula.
  std::optional<InterceptProblem> intercept = std::nullopt;
  /// What is compared, if it is not the value itself.
  std::function<Measurement(const Estimate&)> reading = {};
};

/// `base` gives the kernel, its parameters and ᾱ.
std::vector<Check> exact_checks(const Problem& base);

enum class Outcome : std::uint8_t { agrees, disagrees, imprecise, skipped };
std::string_view name(Outcome outcome);

/// A disagreement is a pull beyond this many combined errors.
inline constexpr double largest_pull = 4;

/// One check at one rapidity.
struct Comparison {
  std::string check;
  double rapidity = 0;
  /// With an error only where it comes from a second run.
  Measurement exact;
  Measurement computed;
  /// The two errors in quadrature.
  double error = 0;
  double pull = 0;
  Outcome outcome = Outcome::skipped;
  /// Why there are no numbers; empty if there are.
  std::string note;
};

/// `partner` is the result for the check's partner, if it has one.
std::vector<Comparison> compare(const Check& check, const Result& result,
                                const std::optional<Result>& partner);

/// At the end of the range of rapidities that the slope is taken from.
Comparison compare(const Check& check, const Intercept& result);

std::string comparison_table(const std::vector<Comparison>& comparisons);
std::string comparison_json(const std::vector<Comparison>& comparisons, const Problem& base,
                            const Options& options);

} // namespace reggeon::cli
