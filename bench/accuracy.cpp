// The time to a given error, beside the baseline and beside our own code with one thing changed.
#include "bench/baseline.hpp"
#include "bench/bench.hpp"
#include "runtime/execution/processor.hpp"
#include "support/stopwatch.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <thread>

namespace reggeon::bench {
namespace {

constexpr double goal = 1e-3;

struct Timing {
  /// Means over the seeds.
  double whole = 0;
  double integration = 0;
  /// The root mean square of the pulls against the truth.
  double spread = 0;
};

Timing time_runs(const std::vector<Problem>& problems, Options options,
                 const std::vector<Result>& truth, std::uint64_t seeds) {
  Timing timing;
  double squares = 0;
  double count = 0;
  for (options.seed = 1; options.seed <= seeds; ++options.seed) {
    const Stopwatch clock;
    const std::vector<Result> results = scan(problems, options);
    timing.whole += clock.seconds() / static_cast<double>(seeds);
    for (std::size_t i = 0; i < results.size(); ++i) {
      timing.integration += results[i].integrate_seconds / static_cast<double>(seeds);
      for (std::size_t y = 0; i < truth.size() && y < results[i].estimates.size(); ++y, ++count) {
        const Estimate& found = results[i].estimates[y];
        const Estimate& known = truth[i].estimates[y];
        squares += std::pow((found.value - known.value) / std::hypot(found.error, known.error), 2);
      }
    }
  }
  timing.spread = std::sqrt(squares / count);
  return timing;
}

/// The orders that a sum to the goal cannot do without.
std::vector<Order> needed_orders(const Estimate& truth) {
  std::vector<Order> orders = truth.orders;
  for (double dropped = 0; (dropped += std::abs(orders.back().value)) < goal / 2 * truth.value;) {
    orders.pop_back();
  }
  return orders;
}

/// With the time shared best among the orders, it is (Σ error √seconds)² / target² at each Y.
double time_baseline(const std::vector<Result>& truth) {
  constexpr double seconds_each = 0.25;
  const Stopwatch clock;
  double total = 0;
  int integrals = 0;
  int vegas_wins = 0;
  int both_wrong = 0;
  for (const Result& result : truth) {
    for (const Estimate& estimate : result.estimates) {
      double effort = 0;
      for (const Order& order : needed_orders(estimate)) {
        // A wrong result loses to any right one. If both are wrong the cheaper counts, with an
        // error that is known to be too small, which favours the baseline.
        std::tuple best(true, std::numeric_limits<double>::infinity(), Method::plain);
        for (const Method method : {Method::plain, Method::vegas}) {
          const BaselineRun run =
              run_baseline(result.problem, estimate.rapidity, order.rungs, method, seconds_each);
          const bool wrong =
              std::abs(run.value - order.value) > 4 * std::hypot(run.error, order.error);
          best = std::min(best, std::tuple(wrong, run.error * std::sqrt(run.seconds), method));
        }
        const auto [wrong, cost, method] = best;
        effort += cost;
        ++integrals;
        both_wrong += wrong ? 1 : 0;
        vegas_wins += !wrong && method == Method::vegas ? 1 : 0;
      }
      total += std::pow(effort / (goal * estimate.value), 2);
    }
  }
  fmt::print("The baseline is extrapolated by 1/√N from {:.0f} s on {} integrals. VEGAS was the "
             "better on {}; on {} neither "
             "it nor plain Monte Carlo was within 4 sigma.\n\n",
             clock.seconds(), integrals, vegas_wins, both_wrong);
  return total;
}

/// What two threads gain on this machine when they share nothing.
double gain_of_separate_runs(const Options& options) {
  const auto run = [&] { time_runs(paper_problems(), options, {}, 10); };
  const Stopwatch alone;
  run();
  const double seconds = alone.seconds();
  const Stopwatch together;
  std::thread other(run);
  run();
  other.join();
  return 2 * seconds / together.seconds();
}

void compare_with_own_code(const std::vector<Result>& truth, const Options& usual,
                           const Timing& ours, std::uint64_t seeds) {
  const auto row = [&](const std::string& what, const Options& options, bool is_faster = false) {
    const Timing other = time_runs(paper_problems(), options, truth, seeds);
    fmt::print("| {:g}% | {} | {:.3g} s | {:.2f} | {:.2f} |\n", 100 * usual.rel_error, what,
               other.integration,
               is_faster ? ours.integration / other.integration
                         : other.integration / ours.integration,
               other.spread);
  };
  fmt::print("| {:g}% | as it is | {:.3g} s | | {:.2f} |\n", 100 * usual.rel_error,
             ours.integration, ours.spread);
  Options changed = usual;
  changed.sequence = Sequence::pseudo_random;
  row("pseudo-random points", changed);
  changed = usual;
  changed.threads = 2;
  row("two threads (ratio: its gain)", changed, true);
  changed = usual;
  for (changed.vector_width = 1; usual.rel_error == goal && changed.vector_width < widest_vector();
       changed.vector_width *= 4) {
    row(fmt::format("vector width {}", changed.vector_width), changed);
  }
}

} // namespace

void time_to_accuracy() {
  Options options;
  options.rel_error = 1e-4;
  options.seed = 1000;
  options.threads = 2;
  const Stopwatch clock;
  const std::vector<Result> truth = scan(paper_problems(), options);
  fmt::print("`bkp`, both transfers, ten rapidities. The truth is a run to 0.01%, which took "
             "{:.1f} s on two threads.\n",
             clock.seconds());
  const double baseline = time_baseline(truth);

  options.rel_error = goal;
  options.threads = 1;
  const Timing ours = time_runs(paper_problems(), options, truth, 20);
  fmt::print("To 0.1% on one thread: {:.3g} s with compilation, against {:.3g} s for the baseline: "
             "{:.0f} times faster.\n\n",
             ours.whole, baseline, baseline / ours.whole);
  fmt::print("| target | one thread, unless it says | integration | ratio | rms pull "
             "|\n|---|---|---|---|---|\n");
  compare_with_own_code(truth, options, ours, 20);
  options.rel_error = 3e-4;
  compare_with_own_code(truth, options, time_runs(paper_problems(), options, truth, 4), 4);

  options.rel_error = goal;
  fmt::print("\nTwo separate one-thread runs side by side gain {:.2f} over one after the other.\n",
             gain_of_separate_runs(options));
  fmt::print("\n| to 0.1% at all ten rapidities, one thread, q = 4 | time |\n|---|---|\n");
  std::vector<std::pair<std::string, Problem>> others(4, {"`bkp`", paper_problems().front()});
  others[1].first = "λ = 0.001";
  others[1].second.lambda = 0.001;
  others[2].first = "`printed`";
  others[2].second.kernel = "printed";
  others[3].first = "a fourth reggeon";
  others[3].second.top.push_back({0, 7});
  others[3].second.bottom = {{20, 0}, {-25, 6}, {9, -4}, {0, 5}};
  for (const auto& [name, problem] : others) {
    fmt::print("| {} | {:.3g} s |\n", name, time_runs({problem}, options, {}, 3).whole);
  }
}

} // namespace reggeon::bench
