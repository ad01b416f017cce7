#include "api/cutoff_check.hpp"

#include "api/walkers.hpp"
#include "runtime/sampling/cutoff_warning.hpp"
#include "runtime/sampling/points.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace reggeon {
namespace {

/// The second run goes on past its first round only within these, the first as a part of the
/// walkers of the run itself.
constexpr double largest_share = 0.1;
constexpr double most_walkers = 1e6;
/// Enough to see a shift of 1%.
constexpr double finest_error = 0.002;

/// The problem with a lower cutoff.
struct Lowered {
  std::unique_ptr<Method> walkers;
  bool is_limit = false;
  /// By how much ω(q) is higher in the run itself. An open chain is meant to have exp(ω(q) Y).
  double omega_above = 0;
};

double walker_count(const Standing& standing) {
  return static_cast<double>(standing.walkers * standing.populations);
}

class CutoffCheck final : public Method {
public:
  CutoffCheck(std::unique_ptr<Method> walkers, Lowered lowered, double lambda)
      : walkers_(std::move(walkers)), lowered_(std::move(lowered)), lambda_(lambda) {}

  std::optional<Stop> plan(const Request& request) override { return walkers_->plan(request); }
  double advance(double work) override { return walkers_->advance(work); }
  [[nodiscard]] bool can_stop(const Request& request) const override {
    return walkers_->can_stop(request);
  }
  [[nodiscard]] Standing estimate(const Request& request) const override {
    return walkers_->estimate(request);
  }
  [[nodiscard]] Json save() const override { return walkers_->save(); }
  void load(const Json& stored) override { walkers_->load(stored); }

  [[nodiscard]] Stop conclude(const Request& request, Stop stop) const override {
    stop = walkers_->conclude(request, stop);
    if (stop != Stop::interrupted) {
      const Standing own = estimate(request);
      compare(own, stop == Stop::target ? largest_share * walker_count(own) : 0, request);
    }
    return stop;
  }

private:
  /// Round by round, so that the outcome does not depend on how the work is shared.
  void compare(const Standing& own, double walkers, const Request& request) const {
    const Request quiet{{finest_error, 0}, true, [](const std::string&) {}};
    Method& second = *lowered_.walkers;
    for (bool undecided = true; undecided && !second.plan(quiet);) {
      second.advance(std::numeric_limits<double>::max());
      const Standing lower = second.estimate(quiet);
      undecided = false;
      for (std::size_t y = lower.estimates.size(); y-- > 0;) {
        const Estimate& estimate = own.estimates[y];
        const double factor = std::exp(lowered_.omega_above * estimate.rapidity);
        const double shift = factor * lower.estimates[y].value - estimate.value;
        const double error = std::hypot(factor * lower.estimates[y].error, estimate.error);
        if (std::abs(shift) > std::max(harmless_shift(estimate), 4 * error)) {
          request.warn(cutoff_warning(estimate, shift, lambda_, lowered_.is_limit));
          return;
        }
        undecided = undecided || std::abs(shift) + 2 * error > harmless_shift(estimate);
      }
      undecided = undecided && walker_count(lower) < std::min(walkers, most_walkers);
    }
  }

  std::unique_ptr<Method> walkers_;
  Lowered lowered_;
  double lambda_;
};

/// Nothing if that problem is refused.
std::optional<Lowered> lower_to(double lambda, const CheckedProblem& checked,
                                const Prepared& prepared, Functions& functions, Options options) {
  CheckedProblem lower = checked;
  lower.problem.lambda = lambda;
  if (lower.problem.reggeon_cutoff == checked.problem.lambda) {
    lower.problem.reggeon_cutoff = lambda;
  } else if (lambda == 0 && lower.problem.reggeon_cutoff > 0) {
    return std::nullopt;
  }
  options.seed = stream_key({options.seed});
  options.walkers = 0;
  try {
    Prepared made = prepare(lower, functions);
    const walkers::Subject subject = walker_subject(lower, made, functions);
    return Lowered{
        make_ensemble({subject}, walkers::plain_values(subject.model.rapidities), options),
        lambda == 0,
        prepared.transfer_trajectory.value_or(0) - made.transfer_trajectory.value_or(0)};
  } catch (const InputError&) {
    return std::nullopt;
  }
}

} // namespace

std::unique_ptr<Method> with_cutoff_check(std::unique_ptr<Method> walkers,
                                          const CheckedProblem& checked, const Prepared& prepared,
                                          Functions& functions, const Options& options) {
  const double lambda = checked.problem.lambda;
  // These have had their warnings, or depend on λ by a factor that is meant to be there.
  if (lambda == 0 || prepared.lambda_left_over || !prepared.count.soft_divergence.empty() ||
      (!checked.chain.closed() && !prepared.transfer_trajectory)) {
    return walkers;
  }
  for (const double lower : {0.0, lambda / 2}) {
    if (auto lowered = lower_to(lower, checked, prepared, functions, options)) {
      return std::make_unique<CutoffCheck>(std::move(walkers), std::move(*lowered), lambda);
    }
  }
  return walkers;
}

} // namespace reggeon
