#include "runtime/walkers/journey.hpp"

#include "runtime/walkers/cutoff_bias.hpp"
#include "runtime/walkers/test_momenta.hpp"

#include <boost/math/special_functions/gamma.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace reggeon::walkers {
namespace {

/// Steps from one comb to the next.
constexpr std::size_t interval = 4;
/// A share of a value that is left out.
constexpr double negligible = 1e-7;
/// In the units of Method::advance, for each walker.
constexpr double step_cost = 1;
constexpr double stop_cost = 6;
constexpr double closing_cost = 25;

double log_poisson(double n, double mean) {
  return n == 0 ? -mean : n * std::log(mean) - mean - boost::math::lgamma(n + 1);
}

/// The stride whose share in the noise of one population is below e^-10.
std::size_t stride_for(double mean) {
  std::size_t stride = interval;
  while (stride > 1 &&
         (interval % stride != 0 ||
          mean * (1 - std::cos(2 * std::numbers::pi / static_cast<double>(stride))) < 10)) {
    --stride;
  }
  return stride;
}

} // namespace

Journey::Journey(const Walk& walk, const StepRule& rule, Population& population, std::size_t size,
                 std::uint64_t key, bool is_partner)
    : walk_(walk), rule_(rule), population_(population), size_(size), key_(key),
      rate_(rule.link_rate * static_cast<double>(walk.model.chain.link_count())),
      offset_(stream_key({key, 0}) % interval), yields_(walk.model.rapidities.size()) {
  const bool closes = walk.model.fixed_bottom();
  for (std::size_t i = 0; i < yields_.size(); ++i) {
    if (!walk.is_direct(i)) {
      const double rapidity = walk.model.rapidities[i] - (closes ? walk.closing.rapidity : 0);
      goals_.push_back({i, rapidity, stride_for(rate_ * rapidity)});
    } else if (!is_partner) {
      direct_.push_back(i);
    }
  }
  std::ranges::sort(goals_, {}, &Goal::rapidity);
  walking_ = !goals_.empty();
}

double Journey::share_left(const Goal& goal, std::size_t step) const {
  // Chernoff's bound. The slope at Y = 0 takes the first step.
  const double mean = rate_ * goal.rapidity * std::exp(std::max(growth_, -0.1));
  const auto n = static_cast<double>(step);
  return step == 0 || n <= mean ? 1 : std::exp(n - mean - n * std::log(n / mean));
}

bool Journey::counts(const Goal& goal, std::size_t step) const {
  const auto n = static_cast<double>(step);
  const double mean = rate_ * goal.rapidity;
  return (step + offset_) % goal.stride == 0 &&
         (n < mean ? log_poisson(n, mean) > -25 : step < 2 || share_left(goal, step) > negligible);
}

double Journey::advance() {
  return direct_.empty() ? move() : close_directly();
}

double Journey::close_directly() {
  const std::size_t index = direct_.back();
  direct_.pop_back();
  const auto [terms, derivative] = walkers::close_directly(walk_, walk_.model.rapidities[index],
                                                           size_, stream_key({key_, 1, index}));
  yields_[index] = {terms.sum, derivative, 0, terms.moduli, std::sqrt(terms.squares)};
  return closing_cost * static_cast<double>(size_);
}

double Journey::move() {
  const Goal& last = goals_.back();
  std::size_t steps = 0;
  const auto is_stop = [&](std::size_t step) {
    return (step + offset_) % interval == 0 ||
           std::ranges::any_of(goals_, [&](const Goal& goal) { return counts(goal, step); });
  };
  while (started_ && !is_stop(step_ + ++steps)) {
  }
  // Where little of the value is left to come, few walkers will do.
  const double part = std::min(1.2 * share_left(last, step_), 1.0);
  const std::size_t size = std::max(static_cast<std::size_t>(part * static_cast<double>(size_)) /
                                        batch_size * batch_size,
                                    batch_size);
  step_ += steps;
  const double left = std::max(last.rapidity - static_cast<double>(step_) /
                                                   (rate_ * std::exp(std::max(growth_, 0.0))),
                               0.0) +
                      (walk_.model.fixed_bottom() ? walk_.closing.rapidity : 0);
  const Guide guide = walk_.guide.with_left(2 * walk_.kernel.soft_rate * left);
  const StepSetting setting{walk_.model, rule_, guide, walk_.vector_width};
  const std::uint64_t key = stream_key({key_, 2, step_});
  if (started_) {
    population_.move(walk_, setting, size, steps, key);
  } else {
    population_.start(walk_, setting, size, key);
  }
  const double log_total = population_.log_unit() + std::log(static_cast<double>(size));
  if (!std::isfinite(log_total)) {
    walking_ = false;
    return 0;
  }
  if (started_) {
    const auto count = static_cast<double>(steps);
    growth_ += (log_total - log_total_ - count * growth_) /
               std::min(static_cast<double>(step_), 4 * double{interval});
  }
  log_total_ = log_total;
  started_ = true;

  const bool cancels =
      step_ > 0 && (step_ + offset_) % interval == 0 && walk_.cancels_over(last.rapidity);
  double work = 0;
  if (!walk_.model.fixed_bottom()) {
    work += collect(setting);
  }
  has_cancelled_ = (cancels && population_.cancel(walk_)) || has_cancelled_;
  if (walk_.model.fixed_bottom()) {
    work += collect(setting);
  }
  walking_ = share_left(last, step_) > negligible;
  return work + static_cast<double>(size) * (step_cost * static_cast<double>(steps) + stop_cost);
}

double Journey::collect(const StepSetting& setting) {
  const auto n = static_cast<double>(step_);
  double largest_share = -1;
  for (const Goal& goal : goals_) {
    if (counts(goal, step_)) {
      const double mean = rate_ * goal.rapidity * std::exp(std::max(growth_, -0.1));
      largest_share = std::max(largest_share,
                               static_cast<double>(goal.stride) * std::exp(log_poisson(n, mean)));
    }
  }
  if (largest_share < 0) {
    return 0;
  }
  constexpr double per_walker = 6;
  const std::size_t closings =
      walk_.model.fixed_bottom()
          ? 1 + static_cast<std::size_t>(per_walker * largest_share * static_cast<double>(size_))
          : 0;
  const Terms terms =
      closings > 0 ? collect_closings(walk_, population_, closings, stream_key({key_, 3, step_}))
                   : population_.fold();
  // The far wings of the Poisson distribution add nothing to an estimate of a bias.
  const double shift = largest_share < 0.01 ? 0
                                            : cutoff_shift(walk_, setting, population_, terms.sum,
                                                           stream_key({key_, 4, step_}));
  // The rapidity that was lost, times a slope of 2ᾱ.
  const double slowing = population_.lost_steps() / rate_ * 4 * walk_.kernel.soft_rate;
  // At a fixed λ the steps of an open chain have left this out.
  const double constant = walk_.model.lambda() > 0 ? rule_.end_omega : 0;
  for (const Goal& goal : goals_) {
    if (!counts(goal, step_)) {
      continue;
    }
    const auto weight = [&](double steps) {
      return steps < 0 ? 0
                       : static_cast<double>(goal.stride) *
                             std::exp(log_poisson(steps, rate_ * goal.rapidity) +
                                      constant * goal.rapidity + population_.log_unit());
    };
    Yield& yield = yields_[goal.index];
    const double own = weight(n);
    yield.value += own * terms.sum;
    yield.derivative += (rate_ * (weight(n - 1) - own) + constant * own) * terms.sum;
    yield.cutoff_shift += own * (goal.rapidity * shift + slowing * terms.sum);
    yield.moduli += own * terms.moduli;
    yield.length = std::hypot(yield.length, own * std::sqrt(terms.squares));
    if (!std::isfinite(yield.moduli + yield.derivative + yield.length)) {
      throw Error(fmt::format("the value at Y = {} is too large for a double.",
                              walk_.model.rapidities[goal.index]));
    }
  }
  return closing_cost * static_cast<double>(closings);
}

} // namespace reggeon::walkers
