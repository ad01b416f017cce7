#include "cli/report/limit_claims.hpp"

#include "cli/output/wording.hpp"
#include "cli/report/multiplicity.hpp"
#include "cli/report/votes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reggeon::cli {
namespace {

/// Neighbouring points are too close to be told apart at the largest Y, so each is compared with
/// the one at half its rapidity. Returns the evidence.
std::string vote_on_fall(Votes& votes, const Result& result) {
  const double alpha_bar = result.problem.alpha_bar;
  const auto measured = [](const Estimate& sum) { return Measurement{sum.value, sum.error}; };
  std::vector<Measurement> slopes;
  std::vector<std::string> shown;
  std::vector<double> rising;
  const Estimate* previous = nullptr;
  for (const Estimate& sum : result.estimates) {
    if (alpha_bar * sum.rapidity < 0.99) {
      continue;
    }
    if (previous != nullptr && order_of(measured(sum), measured(*previous)) > 0) {
      ++votes.against;
      rising.push_back(sum.rapidity);
    }
    previous = &sum;
    const auto half = std::ranges::find(result.estimates, sum.rapidity / 2, &Estimate::rapidity);
    if (half != result.estimates.end()) {
      votes.expect_above(measured(*half), measured(sum));
      const double evolution = alpha_bar * half->rapidity;
      const Measurement slope{std::log(sum.value / half->value) / evolution,
                              std::hypot(sum.error / sum.value, half->error / half->value) /
                                  evolution};
      slopes.push_back(slope);
      shown.push_back(fmt::format("{} from Y = {:g} to {:g}", with_error(slope, "±"),
                                  half->rapidity, sum.rapidity));
    }
  }
  return fmt::format(
      "d ln F / d(ᾱY) averages {}, and {}{}{}", shown.at(0), shown.back(),
      order_of(slopes.back(), slopes.front()) > 0 && slopes.back().value < 0 ? ", so the fall slows"
                                                                             : "",
      rising.empty() ? ""
                     : fmt::format("; F rises in the step to Y = {:g}", fmt::join(rising, ", ")));
}

} // namespace

Finding falls_at_large_rapidity(const Study& study) {
  if (study.limit.empty()) {
    return {Verdict::not_computed,
            study.no_limit.empty() ? "" : "The walkers need a limit λ → 0, and there is none."};
  }
  Votes votes;
  std::string evidence;
  for (std::size_t q = 0; q < study.limit.size(); ++q) {
    evidence +=
        fmt::format("q = {:g}: {}.\n", paper_transfers.at(q), vote_on_fall(votes, study.limit[q]));
  }
  return {votes.verdict(), evidence};
}

Finding free_of_lambda(const Study& study) {
  Votes votes;
  std::string evidence;
  if (!study.small_lambda.empty()) {
    const Estimate& coarse = study.small_lambda[0].estimates[0];
    const Estimate& fine = study.small_lambda[1].estimates[0];
    const double size = std::abs(coarse.value);
    const Measurement change{(fine.value - coarse.value) / size,
                             std::hypot(fine.error, coarse.error) / size};
    votes.expect_above({0.02, 0}, {std::abs(change.value), change.error});
    evidence = fmt::format(
        "From λ = {:g} to {:g} GeV, F changes by ({})%, while the mean number of rungs goes from "
        "{:.1f} to {:.1f}.\n",
        study.small_lambda[0].problem.lambda, study.small_lambda[1].problem.lambda,
        with_error({100 * change.value, 100 * change.error}, "±"), mean_rungs(coarse).value,
        mean_rungs(fine).value);
  }
  if (!study.no_limit.empty()) {
    return {Verdict::fails,
            evidence + (evidence.empty() ? "It is refused at λ = 0: " : "But ") + study.no_limit};
  }
  if (study.small_lambda.empty()) {
    return {};
  }
  const std::vector<Meeting> met = meetings(study);
  if (met.empty()) {
    ++votes.open;
    return {votes.verdict(), evidence + "The limit λ → 0 was not computed, and without it a "
                                        "divergence with a small coefficient would pass."};
  }
  const auto size = [](const Meeting& meeting) { return std::abs(meeting.pull()); };
  const double worst = size(std::ranges::max(met, {}, size));
  // The orders still have a cutoff, which is allowed half of what the decade before it was.
  const auto differs = [](const Meeting& meeting) {
    const Measurement gap{std::abs(meeting.walkers.value - meeting.orders.value),
                          meeting.walkers.error};
    return order_of(gap, {0.01 * std::abs(meeting.orders.value), meeting.orders.error}) > 0;
  };
  votes.against += std::ranges::any_of(met, differs) ? 1U : 0U;
  return {votes.verdict(),
          evidence + fmt::format("The walkers at λ → 0 and the orders at {:g} GeV differ by at "
                                 "most {:.1f} errors, at {} points.",
                                 study.overlap[0].problem.lambda, worst, met.size())};
}

} // namespace reggeon::cli
