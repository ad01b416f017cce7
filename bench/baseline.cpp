#include "bench/baseline.hpp"

#include "support/stopwatch.hpp"

#include <gsl/gsl_monte_plain.h>
#include <gsl/gsl_monte_vegas.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <memory>
#include <numbers>

namespace reggeon::bench {
namespace {

using Vector = std::complex<double>;

constexpr std::size_t most_rungs = 64;
/// GeV. Harder rungs add less than the 0.1% that is aimed at, and a lower limit helps the baseline.
constexpr double hardest_rung = 2000;
constexpr std::array<std::array<std::size_t, 2>, 3> ends = {{{0, 1}, {1, 2}, {0, 2}}};

struct Ladder {
  Ladder(const Problem& problem, double y, std::size_t n)
      : rungs(n), rapidity(y), alpha_bar(problem.alpha_bar),
        lambda2(problem.lambda * problem.lambda),
        range(std::log(hardest_rung * hardest_rung / lambda2)) {
    for (std::size_t j = 0; j < 3; ++j) {
      top[j] = {problem.top[j].x, problem.top[j].y};
      bottom[j] = {problem.bottom[j].x, problem.bottom[j].y};
    }
    const auto count = static_cast<double>(n);
    constant = std::pow(3 * y * alpha_bar / (4 * std::numbers::pi), count) /
               std::tgamma(count + 1) * std::pow(std::numbers::pi * range, count - 2);
  }

  /// A letter and a rapidity for each rung, then a modulus and an angle for each free one.
  [[nodiscard]] std::size_t dimensions() const { return 4 * rungs - 4; }

  double operator()(const double* u) const {
    std::array<std::size_t, most_rungs> letters;
    std::size_t second = 0;
    for (std::size_t i = 0; i < rungs; ++i) {
      letters[i] = std::min(static_cast<std::size_t>(3 * u[i]), std::size_t{2});
      second = second == 0 && letters[i] != letters[0] ? i : second;
    }
    if (second == 0) {
      return 0;
    }
    std::array<Vector, most_rungs> k;
    std::array<Vector, 3> missing = {bottom[0] - top[0], bottom[1] - top[1], bottom[2] - top[2]};
    const double* next = u + 2 * rungs;
    for (std::size_t i = 0; i < rungs; ++i) {
      if (i != second - 1 && i != second) {
        k[i] = std::polar(std::sqrt(lambda2) * std::exp(range * next[0] / 2),
                          2 * std::numbers::pi * next[1]);
        next += 2;
        missing[ends[letters[i]][0]] -= k[i];
        missing[ends[letters[i]][1]] += k[i];
      }
    }
    double weight = constant;
    for (const auto& [own, other] :
         {std::pair(second - 1, second), std::pair(second, second - 1)}) {
      // Each junction rung makes up what is missing on the reggeon that the other does not touch.
      const auto [a, b] = ends[letters[own]];
      k[own] = std::ranges::count(ends[letters[other]], a) == 0 ? missing[a] : -missing[b];
      if (std::norm(k[own]) <= lambda2) {
        return 0;
      }
      weight /= std::norm(k[own]);
    }

    std::array<Vector, 3> p = top;
    const auto log_squares = [&] {
      return std::log(std::norm(p[0]) * std::norm(p[1]) * std::norm(p[2]) /
                      (lambda2 * lambda2 * lambda2));
    };
    double y = rapidity;
    double exponent = 0;
    for (std::size_t i = 0; i < rungs; ++i) {
      const double below = y * std::pow(u[rungs + i], 1 / static_cast<double>(rungs - i));
      exponent += (y - below) * log_squares();
      y = below;
      Vector& a = p[ends[letters[i]][0]];
      Vector& b = p[ends[letters[i]][1]];
      const double a2 = std::norm(a + k[i]);
      const double b2 = std::norm(b - k[i]);
      if (a2 <= lambda2 || b2 <= lambda2) {
        return 0;
      }
      weight *=
          (std::norm(a) * b2 + a2 * std::norm(b) - std::norm(a + b) * std::norm(k[i])) / (a2 * b2);
      a += k[i];
      b -= k[i];
    }
    return weight * std::exp(-alpha_bar / 2 * (exponent + y * log_squares()));
  }

  std::size_t rungs;
  double rapidity;
  double alpha_bar;
  double lambda2;
  double range;
  double constant = 0;
  std::array<Vector, 3> top;
  std::array<Vector, 3> bottom;
};

template <class T> auto owned(T* pointer, void (*release)(T*)) {
  return std::unique_ptr<T, void (*)(T*)>(pointer, release);
}

} // namespace

BaselineRun run_baseline(const Problem& problem, double rapidity, std::size_t rungs, Method method,
                         double seconds) {
  Ladder ladder(problem, rapidity, std::min(rungs, most_rungs));
  const std::size_t dimensions = ladder.dimensions();
  // NOLINTNEXTLINE(readability-non-const-parameter): GSL fixes the signature
  gsl_monte_function function{
      [](double* u, std::size_t, void* self) { return (*static_cast<Ladder*>(self))(u); },
      dimensions, &ladder};
  std::vector<double> low(dimensions, 0);
  std::vector<double> high(dimensions, 1);
  const auto random = owned(gsl_rng_alloc(gsl_rng_taus2), gsl_rng_free);
  gsl_rng_set(random.get(), 100 * rungs + static_cast<unsigned long>(2 * rapidity));
  const auto plain = owned(gsl_monte_plain_alloc(dimensions), gsl_monte_plain_free);
  const auto vegas = owned(gsl_monte_vegas_alloc(dimensions), gsl_monte_vegas_free);

  BaselineRun run;
  const auto integrate = [&](Method with, std::size_t calls) {
    const Stopwatch clock;
    if (with == Method::plain) {
      gsl_monte_plain_integrate(&function, low.data(), high.data(), dimensions, calls, random.get(),
                                plain.get(), &run.value, &run.error);
    } else {
      gsl_monte_vegas_integrate(&function, low.data(), high.data(), dimensions, calls, random.get(),
                                vegas.get(), &run.value, &run.error);
    }
    run.seconds = clock.seconds();
  };
  constexpr std::size_t trial_calls = 2000;
  integrate(Method::plain, trial_calls);
  const auto calls = static_cast<std::size_t>(trial_calls * seconds / run.seconds);
  if (method == Method::plain) {
    integrate(method, calls);
    return run;
  }
  // GSL's five iterations adapt the grid. One more, on the finished grid, gives the result.
  integrate(method, calls / 20);
  gsl_monte_vegas_params settings;
  gsl_monte_vegas_params_get(vegas.get(), &settings);
  settings.stage = 1;
  settings.iterations = 1;
  gsl_monte_vegas_params_set(vegas.get(), &settings);
  integrate(method, 3 * calls / 4);
  return run;
}

} // namespace reggeon::bench
