#include "runtime/orders/orders.hpp"

#include "runtime/orders/cautions.hpp"
#include "runtime/orders/cutoff.hpp"
#include "runtime/orders/estimates.hpp"
#include "runtime/orders/plan.hpp"
#include "runtime/orders/stored_tally.hpp"
#include "runtime/orders/tails.hpp"
#include "runtime/orders/worker.hpp"
#include "runtime/sampling/cutoff_warning.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace reggeon {
namespace {

using Estimates = std::vector<Estimate>;

class Orders final : public Method {
public:
  explicit Orders(Integral integral)
      : integral_(std::move(integral)), model_(integral_.model),
        extent_{!model_.word.empty(), model_.max_rungs}, worker_(integral_),
        warned_(model_.rapidities.size()) {}

  std::optional<Stop> plan(const Request& request) override {
    if (vanishes()) {
      return Stop::target;
    }
    if (unguided_points_) {
      check_unguided_points(request);
    }
    if (has_planned_work()) {
      return std::nullopt;
    }
    const Estimates estimates = sums();
    if (wants_next_order(estimates, request.target)) {
      tally_.push_back(new_order(next_order()));
      return std::nullopt;
    }
    return plan_points(estimates, request);
  }

  double advance(double work) override { return worker_.advance(tally_, work); }

  /// Without a tail there would be no honest error. The first orders take milliseconds.
  [[nodiscard]] bool can_stop(const Request& request) const override {
    return tally_.size() >= orders_for_tail || has_planned_work() ||
           !wants_next_order(sums(), request.target);
  }

  [[nodiscard]] Standing estimate(const Request& request) const override {
    Standing standing{sums()};
    for (Estimate& estimate : standing.estimates) {
      widen(estimate, integral_.caveats.doubt.empty() ? 0 : std::abs(estimate.value));
    }
    standing.complete = !wants_next_order(standing.estimates, request.target);
    standing.work = work_done(tally_);
    standing.rungs = tally_.empty() ? 0 : tally_.back().rungs;
    return standing;
  }

  [[nodiscard]] Stop conclude(const Request& request, Stop stop) const override {
    if (vanishes()) {
      return stop;
    }
    const Estimates estimates = sums();
    warn_of_tail(estimates, request);
    warn_of_zero(estimates, request);
    const bool trusted = is_trusted(estimates, request);
    if (stop == Stop::interrupted) {
      return stop;
    }
    if (trusted && (stop == Stop::rung_limit || (stop == Stop::time_limit && is_far()))) {
      warn_of_reach(request);
    }
    warn_of_cutoff(estimates, request);
    return trusted ? stop : Stop::unreliable;
  }

  [[nodiscard]] Json save() const override {
    Json stored = {{"orders", tally_json(tally_)}};
    if (follows_search() && !unguided_points_) {
      stored["guided"] = true;
    }
    return stored;
  }

  void load(const Json& stored) override {
    const bool guided = stored.value("guided", false);
    tally_ =
        tally_from(stored.at("orders"), model_.first_order(), model_.rapidities.size(), guided);
    unguided_points_ = follows_search() && !tally_.empty() && !guided;
  }

private:
  [[nodiscard]] bool vanishes() const { return model_.ladder == nullptr; }

  [[nodiscard]] bool has_planned_work() const {
    return std::ranges::any_of(tally_,
                               [](const OrderTally& order) { return order.points < order.goal; });
  }

  /// Whether the search of the ends has changed the sampling from that of release 1.0.
  [[nodiscard]] bool follows_search() const {
    return integral_.tuning.guide || integral_.tuning.scale != model_.scale();
  }

  [[nodiscard]] double spent() const {
    return work_done(tally_) * (integral_.tuning.guide ? guided_cost : 1);
  }

  /// Whether ᾱY is where the walkers do better.
  [[nodiscard]] bool is_far() const {
    return model_.alpha_bar() * std::ranges::max(model_.rapidities) > 1.5;
  }

  [[nodiscard]] OrderTally new_order(std::size_t rungs) const {
    return {rungs,
            0,
            integral_.tuning.first_goal,
            std::vector<Sums>(replicas * model_.rapidities.size()),
            {}};
  }

  [[nodiscard]] Estimate sum_of(const Tally& tally, std::size_t y) const {
    std::vector<Order> orders;
    if (vanishes()) {
      orders.emplace_back().rungs = model_.word.size();
    }
    for (const OrderTally& order : tally) {
      if (order.points > 0) {
        Order& made = orders.emplace_back(order.estimate(y));
        const double at_top = made.rungs == 0 ? integral_.caveats.rounding_at_top : 0;
        made.error = std::max(made.error, at_top * std::abs(made.value));
      }
    }
    const double rapidity = model_.rapidities[y];
    const double least_tail = poisson_tail(orders, integral_.tuning.rung_rate * rapidity);
    return summarise(rapidity, std::move(orders), extent_, least_tail);
  }

  [[nodiscard]] WeightTail tail_of(const Estimate& estimate, std::size_t y) const {
    return weight_tail(tally_, y, estimate.statistical_error);
  }

  [[nodiscard]] Estimates sums() const {
    Estimates estimates;
    for (std::size_t y = 0; y < model_.rapidities.size(); ++y) {
      Estimate& estimate = estimates.emplace_back(sum_of(tally_, y));
      const WeightTail tail = tail_of(estimate, y);
      widen(estimate,
            tail.missing + (integral_.tuning.soft_reggeons.empty() ? 0 : stopping_bias(tail)));
    }
    return estimates;
  }

  [[nodiscard]] bool rests_on_few_points(const Estimate& estimate, std::size_t y) const {
    return tail_of(estimate, y).missing > estimate.statistical_error / 2;
  }

  [[nodiscard]] double rounding(std::size_t y) const {
    double total = 0;
    for (const OrderTally& order : tally_) {
      if (order.points > 0) {
        const double at_top = order.rungs == 0 ? integral_.caveats.rounding_at_top : 0;
        total += order.rounding(y) + at_top * std::abs(order.mean(y).value);
      }
    }
    return total;
  }

  /// Points from before the guide are as good as any, unless they have missed a peak.
  void check_unguided_points(const Request& request) {
    unguided_points_ = false;
    Tally fresh;
    for (const OrderTally& order : tally_) {
      fresh.push_back(new_order(order.rungs));
    }
    while (std::ranges::any_of(fresh,
                               [](const OrderTally& order) { return order.points < order.goal; })) {
      worker_.advance(fresh, second_of_work);
    }
    for (std::size_t y = 0; y < model_.rapidities.size(); ++y) {
      const Estimate then = sum_of(tally_, y);
      const Estimate now = sum_of(fresh, y);
      // It takes less doubt to drop points that are worth little more than the new ones.
      const double sigmas = now.statistical_error < 2 * then.statistical_error ? 2.5 : 4;
      if (std::abs(then.value - now.value) >
          sigmas * std::hypot(then.statistical_error, now.statistical_error)) {
        request.warn(fmt::format(
            "the checkpoint's points, from release 1.0, have missed a part of the integrand: "
            "at Y = {} they give {:.4g}, and new ones {:.4g}. The run goes on from the new ones.",
            then.rapidity, then.value, now.value));
        tally_ = fresh;
        return;
      }
    }
    request.warn("the checkpoint's points are from release 1.0, which can miss a part of an "
                 "integrand like this one. They agree with a short new run and are kept; a run "
                 "from the start would be safer.");
  }

  [[nodiscard]] std::size_t next_order() const { return model_.first_order() + tally_.size(); }

  [[nodiscard]] bool wants_next_order(const Estimates& estimates, const Target& target) const {
    const std::size_t rungs = next_order();
    if (extent_.one_word) {
      return rungs == model_.word.size();
    }
    if (extent_.max_rungs) {
      return rungs <= *extent_.max_rungs;
    }
    return rungs <= limits::rungs &&
           (is_before_peak(rungs) || needs_more_orders(estimates, target));
  }

  [[nodiscard]] bool is_before_peak(std::size_t rungs) const {
    return static_cast<double>(rungs) <
           integral_.tuning.rung_rate * std::ranges::max(model_.rapidities);
  }

  /// Plans more points for the orders that there are, or says why it plans none.
  std::optional<Stop> plan_points(const Estimates& estimates, const Request& request) {
    const bool needs_too_many =
        !extent_.one_word && !extent_.max_rungs && is_before_peak(limits::rungs);
    Stop stop = needs_too_many ? Stop::rung_limit : Stop::target;
    std::vector<double> wanted;
    for (const Estimate& estimate : estimates) {
      const double goal = request.target.at(estimate.value);
      const double tail = estimate.error - estimate.statistical_error - estimate.systematic_error;
      const std::size_t y = wanted.size();
      const bool doubtful = rests_on_few_points(estimate, y);
      const bool given_up = gives_up(y, estimate, doubtful, request);
      const bool tail_too_large =
          tally_.back().rungs == limits::rungs && tail > goal / 2 && estimate.error > goal;
      stop = given_up ? Stop::out_of_reach : (tail_too_large ? Stop::rung_limit : stop);
      const bool met = doubtful ? has_tried_enough(estimate, y, goal) : estimate.error <= goal;
      // More orders follow as the error falls, so the tail takes no more than half of the target.
      const double share =
          estimate.statistical_error / (estimate.statistical_error + estimate.systematic_error);
      wanted.push_back(given_up || tail_too_large || met
                           ? std::numeric_limits<double>::infinity()
                           : std::min(share * std::max(goal - tail, goal / 2),
                                      (doubtful ? 0.8 : 0.999) * estimate.statistical_error));
    }
    plan_round(tally_, estimates, wanted);
    return has_planned_work() ? std::nullopt : std::optional(stop);
  }

  /// A doubtful error is worth some work, and a third of the target, to settle. Weights that
  /// hardly have a mean would never get there.
  [[nodiscard]] bool has_tried_enough(const Estimate& estimate, std::size_t y, double goal) const {
    const double enough = tail_of(estimate, y).index > 0.8 ? goal : goal / 3;
    return estimate.statistical_error <= enough && spent() > second_of_work / 10;
  }

  bool gives_up(std::size_t y, const Estimate& estimate, bool doubtful, const Request& request) {
    const double goal = request.target.at(estimate.value);
    if (estimate.error > goal && estimate.statistical_error <= 2 * rounding(y)) {
      request.warn(cautions::only_rounding(estimate, rounding(y)));
      return true;
    }
    const Reach verdict = reach(tally_, y, estimate, request.target, spent());
    if (verdict != Reach::within && !warned_[y]) {
      warned_[y] = true;
      request.warn(cautions::near_zero(integral_, estimate, request.target.relative));
    }
    const double work = spent() * std::pow(estimate.statistical_error / goal, 2);
    if (verdict == Reach::within && is_far() && work > 50 * second_of_work) {
      warn_of_reach(request);
    }
    return (verdict == Reach::hopeless || (doubtful && is_far() && work > day_of_work)) &&
           !request.has_time_limit;
  }

  void warn_of_reach(const Request& request) const {
    if (!cautions::way_out(integral_).empty()) {
      request.warn(cautions::out_of_reach(integral_));
    }
  }

  void warn_of_tail(const Estimates& estimates, const Request& request) const {
    const auto cut_short =
        std::find_if(estimates.rbegin(), estimates.rend(), [](const Estimate& estimate) {
          return estimate.tail.value_or(0) > estimate.statistical_error;
        });
    if (cut_short != estimates.rend()) {
      request.warn(cautions::orders_left_out(*cut_short, beyond(extent_, cut_short->orders) ==
                                                             Beyond::counted));
    }
  }

  void warn_of_zero(const Estimates& estimates, const Request& request) const {
    for (std::size_t y = 0; y < estimates.size(); ++y) {
      const Estimate& estimate = estimates[y];
      if (estimate.error == 0 && (estimate.rapidity > 0 || model_.first_order() == 0)) {
        request.warn(cautions::all_zero(estimate));
        return;
      }
      if (std::abs(estimate.value) < 3 * rounding(y)) {
        request.warn(cautions::only_rounding(estimate, rounding(y)));
        return;
      }
    }
  }

  /// Says why, if not.
  [[nodiscard]] bool is_trusted(const Estimates& estimates, const Request& request) const {
    for (std::size_t y = estimates.size(); y-- > 0;) {
      if (rests_on_few_points(estimates[y], y)) {
        request.warn(cautions::few_points(integral_, estimates[y], tail_of(estimates[y], y)));
        return false;
      }
    }
    if (!integral_.caveats.doubt.empty()) {
      request.warn(integral_.caveats.doubt +
                   " The error cannot be trusted, and has been widened by the value.");
    }
    return integral_.caveats.doubt.empty();
  }

  /// A single word and a truncated sum depend on λ by their nature.
  void warn_of_cutoff(const Estimates& estimates, const Request& request) const {
    if (extent_.one_word || extent_.max_rungs || !integral_.caveats.lambda_cancels) {
      return;
    }
    if (const auto effect = find_cutoff_effect(integral_, worker_, tally_, estimates)) {
      request.warn(cutoff_warning(estimates[effect->rapidity], effect->shift, model_.lambda(),
                                  integral_.caveats.has_limit));
    }
  }

  Integral integral_;
  const Model& model_;
  Extent extent_;
  Tally tally_;
  /// It only keeps densities that follow from the integral.
  mutable Worker worker_;
  std::vector<bool> warned_;
  /// The tally is from a checkpoint that was made without the search that this problem needs.
  bool unguided_points_ = false;
};

} // namespace

std::unique_ptr<Method> make_orders(Integral integral) {
  return std::make_unique<Orders>(std::move(integral));
}

} // namespace reggeon
