#include "cli/report/study.hpp"

#include "cli/output/description.hpp"
#include "cli/output/wording.hpp"
#include "cli/report/plots.hpp"

#include <algorithm>
#include <cmath>

namespace reggeon::cli {
namespace {

/// Compared as they are shown, so that momenta typed in polar form count as the same.
bool same_problem(const Problem& first, const Problem& second) {
  const auto same = [](const Setting& a, const Setting& b) {
    return a.key == b.key && a.text == b.text;
  };
  return first.rapidities == second.rapidities && first.kernel_text == second.kernel_text &&
         std::ranges::equal(settings_of(first), settings_of(second), same);
}

/// A run that was cut short may lack so many orders that their shape would mislead.
bool usable(const Result& result) {
  const auto has_orders = [](const Estimate& sum) {
    return sum.orders.size() > 2 && sum.tail && *sum.tail <= 0.05 * std::abs(sum.value);
  };
  return by_rapidity(result).size() == result.problem.rapidities.size() &&
         !result.estimates.empty() && std::ranges::all_of(result.estimates, has_orders);
}

/// The results for the two problems from `first` on; empty unless both are there.
std::vector<Result> find_pair(const std::vector<Result>& results,
                              const std::vector<Problem>& problems, std::size_t first) {
  std::vector<Result> pair;
  for (const std::size_t at : {first, first + 1}) {
    const auto found = std::ranges::find_if(
        results, [&](const Result& result) { return same_problem(result.problem, problems[at]); });
    if (found == results.end()) {
      return {};
    }
    pair.push_back(*found);
    pair.back().estimates = by_rapidity(*found);
  }
  return pair;
}

} // namespace

std::vector<Problem> study_problems(const Problem& base) {
  Problem start = theory_of(base);
  start.lambda = base.lambda;
  start.rapidities = base.rapidities;
  std::vector<Problem> problems(6, start);
  for (std::size_t at = 0; at < 2; ++at) {
    const double q = paper_transfers.at(at);
    problems[at].top = {{10, 0}, {-20, 0}, {q + 10, 0}};
    problems[at].bottom = {{20, 0}, {-25, 0}, {q + 5, 0}};
    // The pomeron keeps the first reggeon's momenta; its second reggeon carries the rest of q.
    problems[2 + at].top = {{10, 0}, {q - 10, 0}};
    problems[2 + at].bottom = {{20, 0}, {q - 20, 0}};
    problems[4 + at] = problems[0];
    problems[4 + at].lambda /= at == 0 ? 10 : 100;
    problems[4 + at].rapidities = {3};
  }
  return problems;
}

std::vector<Study> find_studies(const std::vector<Result>& results) {
  std::vector<Study> studies;
  std::size_t used = 0;
  for (const Result& result : results) {
    const std::vector<Problem> problems = study_problems(result.problem);
    if (result.problem.rapidities.size() < 3 || !same_problem(result.problem, problems[0])) {
      continue;
    }
    Study study{one_line(result.problem.kernel), find_pair(results, problems, 0),
                find_pair(results, problems, 2), find_pair(results, problems, 4)};
    const auto clashes = [&](const Study& other) {
      const Problem& known = other.odderon[0].problem;
      return other.kernel == study.kernel || known.lambda != result.problem.lambda ||
             known.alpha_bar != result.problem.alpha_bar;
    };
    for (std::vector<Result>* pair : {&study.odderon, &study.pomeron, &study.small_lambda}) {
      used += pair->size();
      if (!std::ranges::all_of(*pair, usable)) {
        pair->clear();
      }
    }
    if (study.odderon.empty() || std::ranges::any_of(studies, clashes)) {
      return {};
    }
    studies.push_back(study);
  }
  return used == results.size() ? studies : std::vector<Study>();
}

} // namespace reggeon::cli
