#include "api/intercept/settling.hpp"

#include "runtime/walkers/slopes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace reggeon {
namespace {

namespace place = walkers::slope_result;

/// In units of the drift's error.
constexpr double largest_drift = 4;
/// Where ln F changes over one step by an amount that is less certain than this, the logarithm may
/// be that of the noise, which has a slope of its own.
constexpr double largest_step_error = 0.25;
/// Without a time limit, a fold that so many walkers have not found is out of reach.
constexpr double most_lost_walkers = 1e6;

const Slope& noisiest_step(const Intercept& result) {
  return *std::ranges::max_element(
      result.steps, {}, [](const Slope& step) { return step.error * (step.to - step.from); });
}

bool is_lost(const Intercept& result) {
  const Slope& step = noisiest_step(result);
  return !(step.error * result.problem.alpha_bar * (step.to - step.from) <= largest_step_error);
}

class Settler final : public Method {
public:
  Settler(std::unique_ptr<walkers::Ensemble> ensemble, InterceptProblem problem)
      : ensemble_(std::move(ensemble)), problem_(std::move(problem)) {}

  std::optional<Stop> plan(const Request& request) override {
    const std::optional<Intercept> lost = lost_so_far(request);
    if (!lost) {
      return ensemble_->plan(request);
    }
    const Standing standing = ensemble_->estimate(request);
    if (!request.has_time_limit &&
        static_cast<double>(standing.walkers * standing.populations) > most_lost_walkers) {
      return Stop::out_of_reach;
    }
    // No error of a lost fold says how much work is left, so the work grows in steps.
    return ensemble_->plan({{0, lost->omega_over_alpha_bar.error / 2}, true, request.warn});
  }

  double advance(double work) override { return ensemble_->advance(work); }
  [[nodiscard]] bool can_stop(const Request& request) const override {
    return ensemble_->can_stop(request);
  }
  [[nodiscard]] Standing estimate(const Request& request) const override {
    return ensemble_->estimate(request);
  }
  [[nodiscard]] Stop conclude(const Request& request, Stop stop) const override {
    // A slope near 0 is no lost signal, and the walkers warn of one only if it misses the target.
    const Target any{0, std::numeric_limits<double>::infinity()};
    return ensemble_->conclude({any, request.has_time_limit, request.warn}, stop);
  }
  [[nodiscard]] Json save() const override { return ensemble_->save(); }
  void load(const Json& stored) override { ensemble_->load(stored); }

private:
  [[nodiscard]] std::optional<Intercept> lost_so_far(const Request& request) const {
    if (!ensemble_->can_stop(request)) {
      return std::nullopt;
    }
    Intercept result;
    result.problem = problem_;
    take_slopes(ensemble_->all_results(), result);
    return is_lost(result) ? std::optional(result) : std::nullopt;
  }

  std::unique_ptr<walkers::Ensemble> ensemble_;
  InterceptProblem problem_;
};

} // namespace

void take_slopes(const std::vector<Estimate>& estimates, Intercept& result) {
  const walkers::SlopeWindow window = walkers::slope_window(result.problem.reggeons);
  const auto slope = [&](std::size_t at, std::size_t from, std::size_t to) -> Slope {
    const Estimate& estimate = estimates.at(at);
    return {window.evolutions[from] / result.problem.alpha_bar,
            window.evolutions[to] / result.problem.alpha_bar,
            estimate.value,
            estimate.error,
            estimate.statistical_error,
            estimate.systematic_error};
  };
  const std::size_t last = window.evolutions.size() - 1;
  result.omega_over_alpha_bar = slope(place::omega, window.first, last);
  result.drift = slope(place::drift, window.first, last);
  result.steps.clear();
  for (std::size_t step = 0; step < last; ++step) {
    result.steps.push_back(slope(place::steps + step, step, step + 1));
  }
}

std::vector<Estimate> slope_estimates(const Intercept& result) {
  std::vector<Estimate> estimates(place::steps + result.steps.size());
  const auto put = [&](std::size_t at, const Slope& slope) {
    estimates[at].value = slope.value;
    estimates[at].error = slope.error;
    estimates[at].statistical_error = slope.statistical_error;
    estimates[at].systematic_error = slope.systematic_error;
  };
  put(place::omega, result.omega_over_alpha_bar);
  put(place::drift, result.drift);
  for (std::size_t step = 0; step < result.steps.size(); ++step) {
    put(place::steps + step, result.steps[step]);
  }
  return estimates;
}

std::string judge_settling(Intercept& result) {
  const bool lost = is_lost(result);
  const Slope& drift = result.drift;
  result.settled = !lost && std::abs(drift.value) <= largest_drift * drift.error;
  if (result.settled) {
    return "";
  }
  // The slope of noise may lie anywhere within the spectrum, whose width is of order 1.
  Slope& omega = result.omega_over_alpha_bar;
  omega.systematic_error = std::max(omega.systematic_error, lost ? 1 : std::abs(drift.value));
  omega.error = std::hypot(omega.statistical_error, omega.systematic_error);
  if (Stop& stop = result.run.stop; stop != Stop::interrupted && stop != Stop::out_of_reach) {
    stop = Stop::unreliable;
  }
  if (!lost) {
    return fmt::format("the slope has not settled: between the two halves of its range it drifts "
                       "by {:.2g} ± {:.2g}. The error has been widened by that.",
                       drift.value, drift.error);
  }
  const Slope& step = noisiest_step(result);
  return fmt::format("the slope has not settled: the fold is lost in noise, with a slope of {:.2f} "
                     "± {:.2f} from Y = {:.4g} to {:.4g}. The value means nothing. With a "
                     "--time-limit the run goes on until then, with larger populations.",
                     step.value, step.error, step.from, step.to);
}

std::unique_ptr<Method> until_settled(std::unique_ptr<walkers::Ensemble> ensemble,
                                      const InterceptProblem& problem) {
  return std::make_unique<Settler>(std::move(ensemble), problem);
}

} // namespace reggeon
