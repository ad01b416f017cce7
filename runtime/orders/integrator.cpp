#include "runtime/integrator.hpp"

#include "core/limits.hpp"
#include "runtime/estimates.hpp"
#include "runtime/plan.hpp"
#include "runtime/stopwatch.hpp"
#include "runtime/team.hpp"
#include "runtime/worker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace reggeon {
namespace {

/// Seconds between two looks at the clock and at interrupts.
constexpr double step_seconds = 0.1;

class Integrator {
public:
  Integrator(const Integral& integral, Tally& tally, const Supervision& supervision, Result& result)
      : integral_(integral), tally_(tally), supervision_(supervision), result_(result),
        worker_(integral), warned_(integral.rapidities.size()) {}

  void run() {
    if (!tally_.empty() && tally_.front().rungs != integral_.first_order()) {
      throw InputError("the checkpoint is damaged: its first order is missing.");
    }
    std::optional<Stop> stop;
    while (!stop) {
      stop = has_planned_work() ? std::nullopt : plan();
      if (!stop) {
        stop = step();
        supervision_.between_steps();
      }
    }
    update_estimates();
    const bool just_in_time = stop == Stop::time_limit && !wants_order(next_order()) &&
                              meets_target(result_.options, result_.estimates);
    result_.stop = just_in_time ? Stop::target : *stop;
    warn_of_tail();
    warn_of_outliers();
    warn_of_zero();
  }

private:
  [[nodiscard]] bool has_planned_work() const {
    return std::ranges::any_of(tally_,
                               [](const OrderTally& order) { return order.points < order.goal; });
  }

  void update_estimates() {
    result_.estimates.clear();
    for (std::size_t y = 0; y < integral_.rapidities.size(); ++y) {
      std::vector<Order> orders;
      for (const OrderTally& order : tally_) {
        if (order.points > 0) {
          orders.push_back(order.estimate(y));
        }
      }
      const double least_tail = poisson_tail(orders, integral_.rung_rate * integral_.rapidities[y]);
      result_.estimates.push_back(
          summarise(integral_.rapidities[y], std::move(orders), result_.problem, least_tail));
    }
  }

  [[nodiscard]] std::size_t next_order() const { return integral_.first_order() + tally_.size(); }

  [[nodiscard]] bool wants_order(std::size_t rungs) const {
    if (!integral_.word.empty()) {
      return rungs == integral_.word.size();
    }
    if (const auto last = result_.problem.max_rungs) {
      return rungs <= *last;
    }
    return rungs <= limits::rungs &&
           (is_before_peak(rungs) || needs_more_orders(result_.estimates, result_.options));
  }

  [[nodiscard]] bool is_before_peak(std::size_t rungs) const {
    return static_cast<double>(rungs) <
           integral_.rung_rate * std::ranges::max(integral_.rapidities);
  }

  /// Plans more work, or says why there is none.
  std::optional<Stop> plan() {
    update_estimates();
    if (const std::size_t rungs = next_order(); wants_order(rungs)) {
      tally_.push_back(
          {rungs, 0, first_points, std::vector<Sums>(replicas * integral_.rapidities.size()), {}});
      return std::nullopt;
    }
    const bool needs_too_many =
        integral_.word.empty() && !result_.problem.max_rungs && is_before_peak(limits::rungs);
    Stop stop = needs_too_many ? Stop::rung_limit : Stop::target;
    std::vector<double> wanted;
    for (const Estimate& estimate : result_.estimates) {
      const double goal = target(result_.options, estimate.value);
      const double tail = estimate.error - estimate.statistical_error;
      const bool given_up = gives_up(wanted.size());
      const bool tail_too_large =
          tally_.back().rungs == limits::rungs && tail > goal / 2 && estimate.error > goal;
      stop = given_up ? Stop::out_of_reach : (tail_too_large ? Stop::rung_limit : stop);
      const bool settled = given_up || tail_too_large || estimate.error <= goal;
      // More orders follow as the error falls, so the tail takes no more than half of the target.
      wanted.push_back(
          settled ? std::numeric_limits<double>::infinity()
                  : std::min(std::max(goal - tail, goal / 2), 0.999 * estimate.statistical_error));
    }
    plan_round(tally_, result_.estimates, wanted);
    return has_planned_work() ? std::nullopt : std::optional(stop);
  }

  /// With a time limit, the user has said how long to try.
  bool gives_up(std::size_t y) {
    const Estimate& estimate = result_.estimates[y];
    const Reach verdict = reach(tally_, y, estimate, result_.options);
    if (verdict != Reach::within && !warned_[y]) {
      warned_[y] = true;
      supervision_.observer.warning(fmt::format(
          "at Y = {}, F = {:.3g} ± {:.2g} is so near zero, beside the terms that cancel in it, "
          "that a relative error of {} may be out of reach. Set an absolute target with "
          "--abs-error, or a --time-limit.",
          estimate.rapidity, estimate.value, estimate.error, result_.options.rel_error));
    }
    return verdict == Reach::hopeless && !supervision_.time_limit;
  }

  std::optional<Stop> step() {
    const double before = seconds_;
    const double work = worker_.advance(tally_, step_work_);
    work_ += work;
    // All processes must come to the same decisions, so they agree on the time.
    std::array<double, 2> shared = {clock_.seconds(),
                                    supervision_.observer.interrupted() ? 1.0 : 0.0};
    share_maximum(shared);
    seconds_ = shared[0];
    interrupted_ = interrupted_ || shared[1] > 0;
    if (work >= step_work_ || seconds_ - before > step_seconds) {
      step_work_ = work * std::min(step_seconds / std::max(seconds_ - before, 1e-6), 4.0);
    }
    if (seconds_ - reported_ > step_seconds / 2) {
      reported_ = seconds_;
      report_progress();
    }
    // Without a tail there would be no honest error. The first orders take milliseconds.
    if (tally_.size() < orders_for_tail && !has_planned_work() && wants_order(next_order())) {
      return std::nullopt;
    }
    if (interrupted_) {
      return Stop::interrupted;
    }
    return supervision_.time_limit && seconds_ >= *supervision_.time_limit
               ? std::optional(Stop::time_limit)
               : std::nullopt;
  }

  void report_progress() {
    update_estimates();
    const auto excess = [&](const Estimate& estimate) {
      return estimate.error == 0 ? 0 : estimate.error / target(result_.options, estimate.value);
    };
    const Estimate& worst = *std::ranges::max_element(result_.estimates, {}, excess);
    const double work_left = work_done(tally_) * std::max(excess(worst) * excess(worst) - 1, 0.0);
    const double limit =
        supervision_.time_limit ? std::max(*supervision_.time_limit - seconds_, 0.0) : 1e12;
    supervision_.observer.progress({.rapidity = worst.rapidity,
                                    .value = worst.value,
                                    .error = worst.error,
                                    .target = target(result_.options, worst.value),
                                    .rungs = tally_.back().rungs,
                                    .seconds = seconds_,
                                    .seconds_left = std::min(work_left * seconds_ / work_, limit)});
  }

  void warn_of_tail() const {
    const auto& estimates = result_.estimates;
    const auto cut_short =
        std::find_if(estimates.rbegin(), estimates.rend(), [](const Estimate& estimate) {
          return estimate.tail.value_or(0) > estimate.statistical_error;
        });
    if (cut_short != estimates.rend()) {
      supervision_.observer.warning(fmt::format(
          "the sum stops at {} rungs. At Y = {} the orders left out are estimated at {:.2g}, which "
          "the error {}.",
          cut_short->orders.back().rungs, cut_short->rapidity, cut_short->tail.value_or(0),
          beyond(result_.problem, cut_short->orders) == Beyond::counted ? "includes"
                                                                        : "does not include"));
    }
  }

  void warn_of_zero() const {
    for (const Estimate& estimate : result_.estimates) {
      if (estimate.rapidity > 0 && estimate.value == 0 && estimate.error == 0) {
        supervision_.observer.warning(fmt::format("at Y = {} every weight was 0. Either the value "
                                                  "is 0, or the integrand lies in a region that no "
                                                  "point has hit, or it is too small for a double.",
                                                  estimate.rapidity));
        return;
      }
    }
  }

  /// An error from the spread of replicas cannot be trusted if one point makes most of it.
  void warn_of_outliers() const {
    for (std::size_t y = result_.estimates.size(); y-- > 0;) {
      const Estimate& estimate = result_.estimates[y];
      for (std::size_t i = 0; i < estimate.orders.size(); ++i) {
        const Sums mean = tally_[i].mean(y);
        // At low orders Sobol's error is below any single point's share, and rightly so.
        const bool outlier =
            mean.peak * static_cast<double>(estimate.orders[i].points) > 1000 * mean.absolute;
        if (outlier && mean.peak > 0.75 * estimate.statistical_error) {
          supervision_.observer.warning(fmt::format("a few points carry much of the result: at Y = "
                                                    "{}, one point with {} rungs adds {:.2g} to "
                                                    "F = {:.3g} ± {:.2g}. The error may be too "
                                                    "small; compare other seeds, or run longer.",
                                                    estimate.rapidity, tally_[i].rungs, mean.peak,
                                                    estimate.value, estimate.error));
          return;
        }
      }
    }
  }

  const Integral& integral_;
  Tally& tally_;
  const Supervision& supervision_;
  Result& result_;
  Worker worker_;
  std::vector<bool> warned_;
  Stopwatch clock_;
  double seconds_ = 0;
  double reported_ = 0;
  bool interrupted_ = false;
  /// Done by this call, and to do in one step.
  double work_ = 0;
  double step_work_ = 4e6;
};

} // namespace

void integrate(const Integral& integral, Tally& tally, const Supervision& supervision,
               Result& result) {
  Integrator(integral, tally, supervision, result).run();
}

} // namespace reggeon
