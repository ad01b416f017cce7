#include "cli/report/study.hpp"

#include "cli/output/description.hpp"
#include "cli/output/wording.hpp"
#include "cli/report/plots.hpp"
#include "support/limits.hpp"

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
  const auto is_whole = [&](const Estimate& sum) {
    return from_walkers(result)
               ? result.stop != Stop::unreliable && sum.value > 2 * sum.error
               : sum.orders.size() > 2 && sum.tail && *sum.tail <= 0.05 * std::abs(sum.value);
  };
  return by_rapidity(result).size() == result.problem.rapidities.size() &&
         !result.estimates.empty() && std::ranges::all_of(result.estimates, is_whole);
}

/// The results for the two problems from `first` on; empty unless both are there and usable.
/// `found` counts those that are there.
std::vector<Result> find_pair(const std::vector<Result>& results,
                              const std::vector<Problem>& problems, std::size_t first,
                              std::size_t& found) {
  std::vector<Result> pair;
  for (std::size_t at = first; at < std::min(first + 2, problems.size()); ++at) {
    const auto result = std::ranges::find_if(
        results, [&](const Result& tried) { return same_problem(tried.problem, problems[at]); });
    found += result == results.end() ? 0U : 1U;
    if (result != results.end() && usable(*result) &&
        from_walkers(*result) == (result->problem.lambda == 0)) {
      pair.emplace_back(*result).estimates = by_rapidity(*result);
    }
  }
  return pair.size() == 2 ? pair : std::vector<Result>();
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

std::vector<Problem> large_rapidity_problems(const Problem& base) {
  // At the default coupling. At λ → 0, F depends on ᾱY alone.
  constexpr std::array rapidities{1.0, 2.0, 3.0, 5.0, 7.5, 10.0, 15.0, 20.0, 30.0, 40.0};
  constexpr std::size_t shared = 4;
  const double stretch = Problem().alpha_bar / base.alpha_bar;
  Problem start = base;
  start.rapidities.clear();
  for (const double rapidity : rapidities) {
    if (rapidity * stretch <= limits::rapidity) {
      start.rapidities.push_back(rapidity * stretch);
    }
  }
  if (start.rapidities.size() < shared + 2) {
    return {};
  }
  const std::vector<Problem> odderons = study_problems(start);
  std::vector<Problem> problems{odderons[0], odderons[1], odderons[0], odderons[1]};
  for (std::size_t at = 0; at < 2; ++at) {
    problems[at].lambda = 0;
    problems[2 + at].lambda /= 100;
    problems[2 + at].rapidities.resize(shared);
  }
  return problems;
}

std::vector<Study> find_studies(const std::vector<Result>& results, const Sequel& sequel) {
  std::vector<Study> studies;
  std::size_t used = 0;
  for (const Result& result : results) {
    const std::vector<Problem> problems = study_problems(result.problem);
    // The orders at λ/100 have the paper's momenta too, and come after their own study.
    const auto is_overlap = [&](const Study& study) {
      const std::vector<Problem> known = large_rapidity_problems(study.odderon[0].problem);
      return !known.empty() && same_problem(result.problem, known[2]);
    };
    if (from_walkers(result) || result.problem.rapidities.size() < 3 ||
        !same_problem(result.problem, problems[0]) || std::ranges::any_of(studies, is_overlap)) {
      continue;
    }
    const std::vector<Problem> further = large_rapidity_problems(result.problem);
    const auto refusal = sequel.no_limit.find(result.problem.kernel);
    const Study study{one_line(result.problem.kernel),
                      find_pair(results, problems, 0, used),
                      find_pair(results, problems, 2, used),
                      find_pair(results, problems, 4, used),
                      find_pair(results, further, 0, used),
                      find_pair(results, further, 2, used),
                      refusal == sequel.no_limit.end() ? "" : one_line(refusal->second)};
    const auto clashes = [&](const Study& other) {
      const Problem& known = other.odderon[0].problem;
      return other.kernel == study.kernel || known.lambda != result.problem.lambda ||
             known.alpha_bar != result.problem.alpha_bar;
    };
    if (study.odderon.empty() || std::ranges::any_of(studies, clashes)) {
      return {};
    }
    studies.push_back(study);
  }
  return used == results.size() ? studies : std::vector<Study>();
}

std::vector<Meeting> meetings(const Study& study) {
  std::vector<Meeting> found;
  for (std::size_t q = 0; q < std::min(study.limit.size(), study.overlap.size()); ++q) {
    for (std::size_t at = 0; at < study.overlap[q].estimates.size(); ++at) {
      const Estimate& walkers = study.limit[q].estimates.at(at);
      const Estimate& orders = study.overlap[q].estimates[at];
      found.push_back({paper_transfers.at(q),
                       orders.rapidity,
                       {walkers.value, walkers.error},
                       {orders.value, orders.error}});
    }
  }
  return found;
}

} // namespace reggeon::cli
