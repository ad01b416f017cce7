#include "cli/report/claims.hpp"

#include "cli/output/wording.hpp"
#include "cli/report/limit_claims.hpp"
#include "cli/report/multiplicity.hpp"
#include "cli/report/votes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <optional>

namespace reggeon::cli {
namespace {

using Observable = std::function<Measurement(const Estimate&)>;

std::string shown(const Measurement& number) {
  return with_error(number, "±");
}

Measurement slope_of(const Estimate& sum) {
  return sum.slope.value_or(Measurement{0, 1});
}

/// A line of evidence for each transfer.
std::string each_transfer(const std::function<std::string(std::size_t)>& describe) {
  return fmt::format("q = {:g}: {}.\nq = {:g}: {}.", paper_transfers[0], describe(0),
                     paper_transfers[1], describe(1));
}

std::string rapidity_list(const char* lead, const std::vector<double>& rapidities) {
  return rapidities.empty() ? "" : fmt::format("; {} Y = {:g}", lead, fmt::join(rapidities, ", "));
}

/// That an observable rises (`sign` 1) or falls (-1) at every step in Y.
Finding trend(const Study& study, const Observable& observable, int sign, const char* what) {
  Votes votes;
  const std::string evidence = each_transfer([&](std::size_t q) {
    const std::vector<Estimate>& sums = study.odderon[q].estimates;
    std::vector<double> contrary;
    for (std::size_t at = 1; at < sums.size(); ++at) {
      const Measurement earlier = observable(sums[at - 1]);
      const Measurement later = observable(sums[at]);
      if ((sign > 0 ? votes.expect_above(later, earlier) : votes.expect_above(earlier, later)) <
          0) {
        contrary.push_back(sums[at].rapidity);
      }
    }
    return fmt::format(
        "{} goes from {:.3g} to {:.3g}{}", what, observable(sums.front()).value,
        observable(sums.back()).value,
        rapidity_list(sign > 0 ? "it falls in the step to" : "it rises in the step to", contrary));
  });
  return {votes.verdict(), evidence};
}

/// That an observable is larger for `above` than for `below` at every Y. Returns the evidence.
std::string pointwise(Votes& votes, const Result& above, const Result& below,
                      const Observable& observable) {
  Votes own;
  for (std::size_t at = 0; at < above.estimates.size(); ++at) {
    const Measurement larger = observable(above.estimates[at]);
    const Measurement smaller = observable(below.estimates[at]);
    own.expect_above(larger, smaller);
    votes.expect_above(larger, smaller);
  }
  return fmt::format("true at {} and false at {} of {} rapidities; at Y = {:g}, {} against {}",
                     own.in_favour, own.against, own.size(), above.estimates.back().rapidity,
                     shown(observable(above.estimates.back())),
                     shown(observable(below.estimates.back())));
}

/// That `rungs` are enough at every rapidity up to `last`.
Finding enough(const Study& study, std::size_t rungs, double last) {
  Votes votes;
  const std::string evidence = each_transfer([&](std::size_t q) {
    std::vector<double> missed;
    std::string text = "no such rapidity was computed";
    for (const Estimate& sum : study.odderon[q].estimates) {
      if (sum.rapidity <= last) {
        const Measurement rest = share_beyond(sum, rungs);
        if (votes.expect_above({converged_share, 0}, rest) < 0) {
          missed.push_back(sum.rapidity);
        }
        text = fmt::format("at Y = {:g} they miss ({})%", sum.rapidity,
                           shown({100 * rest.value, 100 * rest.error}));
      }
    }
    return text + rapidity_list("not enough at", missed);
  });
  return {votes.verdict(), evidence};
}

Finding one_peak(const Study& study) {
  Votes votes;
  const std::string evidence = each_transfer([&](std::size_t q) {
    std::vector<double> dispersions;
    for (const Estimate& sum : study.odderon[q].estimates) {
      const Order& top = highest_order(sum);
      bool dips = false;
      for (std::size_t at = 1; at < sum.orders.size(); ++at) {
        const Order& earlier = sum.orders[at - 1];
        const Order& later = sum.orders[at];
        // The far tail is noise with rough errors, and no second peak can hide in it.
        const Measurement visible{later.value, std::max(later.error, 1e-3 * std::abs(top.value))};
        dips |=
            order_of(visible, {earlier.value, earlier.error}) == (later.rungs > top.rungs ? 1 : -1);
      }
      if (dips) {
        ++votes.against;
      } else {
        votes.expect_above({top.value, top.error},
                           {sum.orders.back().value, sum.orders.back().error});
      }
      dispersions.push_back(std::pow(width(sum).value, 2) / (mean_rungs(sum).value - 2));
    }
    return fmt::format("variance over mean of n − 2 is {:.2f} to {:.2f}",
                       std::ranges::min(dispersions), std::ranges::max(dispersions));
  });
  return {votes.verdict(), fmt::format("One peak in {} of {} distributions.\n{}", votes.in_favour,
                                       votes.size(), evidence)};
}

Finding smaller_at_large_transfer(const Study& study) {
  Votes votes;
  const std::string evidence =
      pointwise(votes, study.odderon[0], study.odderon[1],
                [](const Estimate& sum) { return Measurement{sum.value, sum.error}; });
  return {votes.verdict(), fmt::format("F(q = 4) > F(q = 31) is {}.", evidence)};
}

Finding delayed_peak(const Study& study) {
  Votes votes;
  const std::string evidence = pointwise(votes, study.odderon[1], study.odderon[0], peak_position);
  return {votes.verdict(), fmt::format("n(q = 31) > n(q = 4) is {}.", evidence)};
}

/// Where the slope first falls through zero, by linear interpolation.
std::optional<Measurement> turning_point(const Result& result) {
  for (std::size_t at = 1; at < result.estimates.size(); ++at) {
    const Measurement before = slope_of(result.estimates[at - 1]);
    const Measurement after = slope_of(result.estimates[at]);
    if (before.value > 0 && after.value <= 0) {
      const double start = result.estimates[at - 1].rapidity;
      const double step = result.estimates[at].rapidity - start;
      const double drop = before.value - after.value;
      // The slope is curved; a twentieth of a step allows for that.
      return Measurement{start + step * before.value / drop,
                         step * std::hypot(std::max(before.error, after.error) / drop, 0.05)};
    }
  }
  return std::nullopt;
}

Finding rise_and_fall(const Study& study) {
  Votes votes;
  const std::string evidence = each_transfer([&](std::size_t q) {
    const std::vector<Estimate>& sums = study.odderon[q].estimates;
    const auto top = std::ranges::max_element(sums, {}, &Estimate::value);
    Votes curve;
    curve.expect_above(slope_of(sums.front()), {});
    curve.expect_above({}, slope_of(sums.back()));
    for (auto sum = sums.begin(); sum != sums.end(); ++sum) {
      if (sum != top) {
        curve.expect_above(sum < top ? slope_of(*sum) : Measurement{},
                           sum < top ? Measurement{} : slope_of(*sum));
      }
    }
    ++(curve.against > 0 ? votes.against : (curve.open > 0 ? votes.open : votes.in_favour));
    return fmt::format("the slope goes from {} to {}", shown(slope_of(sums.front())),
                       shown(slope_of(sums.back())));
  });
  return {votes.verdict(), evidence};
}

Finding later_maximum(const Study& study) {
  const std::array turns{turning_point(study.odderon[0]), turning_point(study.odderon[1])};
  Votes votes;
  if (const auto& [small, large] = turns; small && large) {
    votes.expect_above(*small, *large);
  }
  return {votes.verdict(), each_transfer([&](std::size_t q) {
            const auto& turn = turns.at(q);
            return turn ? "the maximum is at Y = " + shown(*turn) : "no maximum in this range of Y";
          })};
}

Finding pomeron_grows(const Study& study) {
  if (study.pomeron.empty()) {
    return {};
  }
  Votes votes;
  const std::string evidence = each_transfer([&](std::size_t q) {
    const std::vector<Estimate>& sums = study.pomeron[q].estimates;
    std::vector<double> falling;
    for (const Estimate& sum : sums) {
      if (votes.expect_above(slope_of(sum), {}) < 0) {
        falling.push_back(sum.rapidity);
      }
    }
    const Measurement odderon = slope_of(study.odderon[q].estimates.back());
    votes.expect_above(slope_of(sums.back()), odderon);
    return fmt::format("at Y = {:g} its slope is {}, the odderon's {}{}", sums.back().rapidity,
                       shown(slope_of(sums.back())), shown(odderon),
                       rapidity_list("it falls at", falling));
  });
  return {votes.verdict(), evidence};
}

Finding fewer_rungs(const Study& study) {
  if (study.pomeron.empty()) {
    return {};
  }
  Votes votes;
  const std::string evidence = each_transfer([&](std::size_t q) {
    return pointwise(votes, study.pomeron[q], study.odderon[q],
                     [](const Estimate& sum) { return rungs_needed(sum, converged_share); });
  });
  return {votes.verdict(), evidence};
}

Measurement peak_height(const Estimate& sum) {
  const Order& top = highest_order(sum);
  return {top.value, top.error};
}

} // namespace

std::string_view name(Verdict verdict) {
  static constexpr std::array names{"holds", "holds in part", "does not hold", "undecided",
                                    "not computed"};
  return names.at(static_cast<std::size_t>(verdict));
}

const std::vector<Claim>& paper_claims() {
  static const std::vector<Claim> claims{
      {"fourteen-rungs", "The sum has converged by 14 rungs.",
       "Higher orders hold under 1% at every Y.",
       [](const Study& study) { return enough(study, 14, INFINITY); }},
      {"eleven-rungs", "At the smaller rapidities 11 rungs are enough.",
       "Higher orders hold under 1% up to Y = 3.",
       [](const Study& study) { return enough(study, 11, 3); }},
      {"one-peak", "The orders form a Poisson-like distribution.",
       "They rise to one peak and then fall. For a true Poisson distribution the variance would "
       "equal the mean.",
       one_peak},
      {"smaller", "The Green function is smaller at the larger transfer.", "At every Y.",
       smaller_at_large_transfer},
      {"peak-moves", "The peak moves to more rungs as Y grows.",
       "At every step in Y, with the peak located by a parabola through three orders.",
       [](const Study& study) { return trend(study, peak_position, 1, "the peak"); }},
      {"peak-lower", "The peak gets lower as Y grows.", "The largest order, at every step in Y.",
       [](const Study& study) { return trend(study, peak_height, -1, "its height in GeV⁻⁴"); }},
      {"broader", "The distribution gets broader as Y grows.",
       "The standard deviation of n, at every step in Y.",
       [](const Study& study) { return trend(study, width, 1, "the width"); }},
      {"peak-delayed", "The peak lies at more rungs for the larger transfer.", "At every Y.",
       delayed_peak},
      {"rise-and-fall", "F rises with Y, reaches a maximum, and then falls steadily.",
       "The slope d ln F/dY is positive before the largest value and negative after it.",
       rise_and_fall},
      {"steady-fall", "F goes on falling at large Y.",
       "At λ → 0, from ᾱY = 1 to 8: F never rises, and is lower wherever Y has doubled.",
       falls_at_large_rapidity},
      {"later-maximum", "The maximum comes later for the smaller transfer.",
       "Where the slope passes through zero.", later_maximum},
      {"pomeron-grows", "The pomeron, in contrast, grows rapidly with Y.",
       "Its slope is positive at every Y, and above the odderon's at the last.", pomeron_grows},
      {"fewer-rungs", "The odderon converges with fewer rungs than the pomeron.",
       "The pomeron needs more rungs for 99% of its sum, at every Y.", fewer_rungs},
      {"lambda", "The sum does not depend on a small infrared cutoff.",
       "It changes by under 2% over a decade of λ, at q = 4 GeV and Y = 3; it has a limit "
       "λ → 0; and the walkers find in that limit what the orders find at the smallest λ, to 1%.",
       free_of_lambda}};
  return claims;
}

} // namespace reggeon::cli
