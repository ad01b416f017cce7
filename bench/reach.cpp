// How the time to 1% grows with ᾱY and with the number of reggeons.
#include "bench/bench.hpp"

#include <fmt/format.h>

#include <cmath>

namespace reggeon::bench {

void reach() {
  Options options;
  options.rel_error = 1e-2;
  options.time_limit = 15;
  const std::vector<double> evolutions = {0.5, 1, 1.5, 2, 2.5, 3};
  fmt::print("The time to 1% on all threads; in brackets, the error after {} s.\n\n",
             *options.time_limit);
  fmt::print("| reggeons | ᾱY = {} |\n|---|---|---|---|---|---|---|\n",
             fmt::join(evolutions, " | "));
  for (const std::size_t reggeons : {2U, 3U, 4U, 6U, 8U}) {
    Problem problem = generic_chain(reggeons);
    std::string line = fmt::format("| {} |", reggeons);
    double error = 0;
    for (const double evolution : evolutions) {
      // Once the error is as large as the value, a larger ᾱY has nothing more to show.
      if (error > 0.3) {
        line += " |";
        continue;
      }
      problem.rapidities = {evolution / problem.alpha_bar};
      const Result result = solve(problem, options);
      error = std::abs(result.estimates[0].error / result.estimates[0].value);
      line += result.converged() ? fmt::format(" {:.2g} s |", result.integrate_seconds)
                                 : fmt::format(" ({:.{}f}%) |", 100 * error, error < 0.1 ? 1 : 0);
    }
    fmt::print("{}\n", line);
  }
}

} // namespace reggeon::bench
