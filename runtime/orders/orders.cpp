#include "runtime/orders/orders.hpp"

#include "runtime/orders/estimates.hpp"
#include "runtime/orders/plan.hpp"
#include "runtime/orders/stored_tally.hpp"
#include "runtime/orders/worker.hpp"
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
    if (has_planned_work()) {
      return std::nullopt;
    }
    const Estimates estimates = sums();
    if (wants_next_order(estimates, request.target)) {
      tally_.push_back({next_order(),
                        0,
                        first_points,
                        std::vector<Sums>(replicas * model_.rapidities.size()),
                        {}});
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
    standing.complete = !wants_next_order(standing.estimates, request.target);
    standing.work = work_done(tally_);
    standing.rungs = tally_.empty() ? 0 : tally_.back().rungs;
    return standing;
  }

  [[nodiscard]] Stop conclude(const Request& request, Stop stop) const override {
    if (!vanishes()) {
      const Estimates estimates = sums();
      warn_of_tail(estimates, request);
      warn_of_outliers(estimates, request);
      warn_of_zero(estimates, request);
    }
    return stop;
  }

  [[nodiscard]] Json save() const override { return {{"orders", tally_json(tally_)}}; }

  void load(const Json& stored) override {
    tally_ = tally_from(stored.at("orders"), model_.first_order(), model_.rapidities.size());
  }

private:
  [[nodiscard]] bool vanishes() const { return model_.ladder == nullptr; }

  [[nodiscard]] bool has_planned_work() const {
    return std::ranges::any_of(tally_,
                               [](const OrderTally& order) { return order.points < order.goal; });
  }

  [[nodiscard]] Estimates sums() const {
    Estimates estimates;
    for (const double rapidity : model_.rapidities) {
      std::vector<Order> orders;
      if (vanishes()) {
        orders.emplace_back().rungs = model_.word.size();
      }
      for (const OrderTally& order : tally_) {
        if (order.points > 0) {
          orders.push_back(order.estimate(estimates.size()));
        }
      }
      const double least_tail = poisson_tail(orders, integral_.tuning.rung_rate * rapidity);
      estimates.push_back(summarise(rapidity, std::move(orders), extent_, least_tail));
    }
    return estimates;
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
      const double tail = estimate.error - estimate.statistical_error;
      const bool given_up = gives_up(wanted.size(), estimate, request);
      const bool tail_too_large =
          tally_.back().rungs == limits::rungs && tail > goal / 2 && estimate.error > goal;
      stop = given_up ? Stop::out_of_reach : (tail_too_large ? Stop::rung_limit : stop);
      const bool settled = given_up || tail_too_large || estimate.error <= goal;
      // More orders follow as the error falls, so the tail takes no more than half of the target.
      wanted.push_back(
          settled ? std::numeric_limits<double>::infinity()
                  : std::min(std::max(goal - tail, goal / 2), 0.999 * estimate.statistical_error));
    }
    plan_round(tally_, estimates, wanted);
    return has_planned_work() ? std::nullopt : std::optional(stop);
  }

  bool gives_up(std::size_t y, const Estimate& estimate, const Request& request) {
    const Reach verdict = reach(tally_, y, estimate, request.target);
    if (verdict != Reach::within && !warned_[y]) {
      warned_[y] = true;
      request.warn(fmt::format(
          "at Y = {}, F = {:.3g} ± {:.2g} is so near zero, beside the terms that cancel in it, "
          "that a relative error of {} may be out of reach. Set an absolute target with "
          "--abs-error, or a --time-limit.",
          estimate.rapidity, estimate.value, estimate.error, request.target.relative));
    }
    return verdict == Reach::hopeless && !request.has_time_limit;
  }

  void warn_of_tail(const Estimates& estimates, const Request& request) const {
    const auto cut_short =
        std::find_if(estimates.rbegin(), estimates.rend(), [](const Estimate& estimate) {
          return estimate.tail.value_or(0) > estimate.statistical_error;
        });
    if (cut_short != estimates.rend()) {
      request.warn(fmt::format(
          "the sum stops at {} rungs. At Y = {} the orders left out are estimated at {:.2g}, which "
          "the error {}.",
          cut_short->orders.back().rungs, cut_short->rapidity, cut_short->tail.value_or(0),
          beyond(extent_, cut_short->orders) == Beyond::counted ? "includes" : "does not include"));
    }
  }

  static void warn_of_zero(const Estimates& estimates, const Request& request) {
    for (const Estimate& estimate : estimates) {
      if (estimate.rapidity > 0 && estimate.value == 0 && estimate.error == 0) {
        request.warn(fmt::format("at Y = {} every weight was 0. Either the value "
                                 "is 0, or the integrand lies in a region that no "
                                 "point has hit, or it is too small for a double.",
                                 estimate.rapidity));
        return;
      }
    }
  }

  /// An error from the spread of replicas cannot be trusted if one point makes most of it.
  void warn_of_outliers(const Estimates& estimates, const Request& request) const {
    for (std::size_t y = estimates.size(); y-- > 0;) {
      const Estimate& estimate = estimates[y];
      for (std::size_t i = 0; i < estimate.orders.size(); ++i) {
        const Sums mean = tally_[i].mean(y);
        // At low orders Sobol's error is below any single point's share, and rightly so.
        const bool outlier =
            mean.peak * static_cast<double>(estimate.orders[i].points) > 1000 * mean.absolute;
        if (outlier && mean.peak > 0.75 * estimate.statistical_error) {
          request.warn(fmt::format("a few points carry much of the result: at Y = "
                                   "{}, one point with {} rungs adds {:.2g} to "
                                   "F = {:.3g} ± {:.2g}. The error may be too "
                                   "small; compare other seeds, or run longer.",
                                   estimate.rapidity, tally_[i].rungs, mean.peak, estimate.value,
                                   estimate.error));
          return;
        }
      }
    }
  }

  Integral integral_;
  const Model& model_;
  Extent extent_;
  Tally tally_;
  Worker worker_;
  std::vector<bool> warned_;
};

} // namespace

std::unique_ptr<Method> make_orders(Integral integral) {
  return std::make_unique<Orders>(std::move(integral));
}

} // namespace reggeon
