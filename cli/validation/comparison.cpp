#include "cli/output/wording.hpp"
#include "cli/validation/checks.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace reggeon::cli {
namespace {

std::ptrdiff_t count(const std::vector<Comparison>& comparisons, Outcome outcome) {
  return std::count_if(comparisons.begin(), comparisons.end(),
                       [&](const Comparison& row) { return row.outcome == outcome; });
}

} // namespace

std::string_view name(Outcome outcome) {
  static constexpr std::array names{"agrees", "disagrees", "imprecise", "skipped"};
  return names.at(static_cast<std::size_t>(outcome));
}

std::vector<Comparison> compare(const Check& check, const Result& result,
                                const std::optional<Result>& partner) {
  const bool converged = result.converged() && (!partner || partner->converged());
  std::vector<Comparison> rows;
  for (const Estimate& sum : result.estimates) {
    Comparison row;
    row.check = check.name;
    row.rapidity = sum.rapidity;
    row.computed = check.reading ? check.reading(sum) : Measurement{sum.value, sum.error};
    if (partner) {
      const Estimate& other = partner->estimates.at(rows.size());
      row.exact = {check.factor * other.value, check.factor * other.error};
    } else {
      row.exact = {check.formula(check.problem.alpha_bar * sum.rapidity), 0};
    }
    // The floor is for rounding, where the solver's answer has no statistical error.
    row.error = std::max(std::hypot(row.computed.error, row.exact.error),
                         1e-12 * std::abs(row.exact.value));
    const double value = row.computed.value;
    row.pull = value == row.exact.value ? 0 : (value - row.exact.value) / row.error;
    // A run that was cut short may lack orders, and then proves nothing either way.
    const bool complete =
        converged || (sum.tail && (!partner || partner->estimates[rows.size()].tail));
    if (complete && !(std::abs(row.pull) <= largest_pull)) {
      row.outcome = Outcome::disagrees;
    } else {
      row.outcome = converged ? Outcome::agrees : Outcome::imprecise;
    }
    rows.push_back(row);
  }
  return rows;
}

Comparison compare(const Check& check, const Intercept& result) {
  Result run = result.run;
  Estimate& omega = run.estimates.emplace_back();
  omega.rapidity = result.omega_over_alpha_bar.to;
  omega.value = result.omega_over_alpha_bar.value;
  omega.error = result.omega_over_alpha_bar.error;
  return compare(check, run, std::nullopt).front();
}

std::string comparison_table(const std::vector<Comparison>& comparisons) {
  Grid grid{{"check", "Y", "exact", "computed", "error", "pull", "outcome"}};
  std::string notes;
  for (const Comparison& row : comparisons) {
    const std::string outcome(name(row.outcome));
    if (row.note.empty()) {
      grid.push_back({row.check, fmt::format("{:g}", row.rapidity),
                      fmt::format("{:.5e}{}", row.exact.value, row.exact.error > 0 ? '*' : ' '),
                      fmt::format("{:.5e}", row.computed.value), fmt::format("{:.1e}", row.error),
                      fmt::format("{:+.1f}", row.pull), outcome});
    } else {
      grid.push_back({row.check, "-", "- ", "-", "-", "-", outcome});
      notes += fmt::format("{}: {}\n", row.check, one_line(row.note));
    }
  }
  return fmt::format("{}\n* From a second, independent run; the error is that of both.\n{}"
                     "{} agree within {} errors, {} disagree, {} imprecise, {} skipped.\n",
                     align(grid, 1), notes, count(comparisons, Outcome::agrees), largest_pull,
                     count(comparisons, Outcome::disagrees), count(comparisons, Outcome::imprecise),
                     count(comparisons, Outcome::skipped));
}

std::string comparison_json(const std::vector<Comparison>& comparisons, const Problem& base,
                            const Options& options) {
  using Json = nlohmann::ordered_json;
  Json rows = Json::array();
  for (const Comparison& row : comparisons) {
    Json entry{{"name", row.check}, {"outcome", name(row.outcome)}};
    if (row.note.empty()) {
      entry["rapidity"] = row.rapidity;
      entry["exact"] = row.exact.value;
      entry["exact_error"] = row.exact.error;
      entry["computed"] = row.computed.value;
      entry["error"] = row.error;
      entry["pull"] = row.pull;
    } else {
      entry["note"] = one_line(row.note);
    }
    rows.push_back(entry);
  }
  const bool passed = count(comparisons, Outcome::agrees) > 0 &&
                      count(comparisons, Outcome::disagrees) == 0 &&
                      count(comparisons, Outcome::imprecise) == 0;
  const Json all{{"format_version", 1},
                 {"passed", passed},
                 {"kernel", one_line(base.kernel)},
                 {"alpha_bar", base.alpha_bar},
                 {"rel_error", options.rel_error},
                 {"seed", options.seed},
                 {"checks", rows}};
  return all.dump(2) + '\n';
}

} // namespace reggeon::cli
