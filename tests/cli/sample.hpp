// Results with a known shape, for testing what is done with results without running the solver.
#pragma once

#include <reggeon/reggeon.hpp>

#include <cmath>
#include <string>

namespace reggeon::test {

/// At each rapidity, n - 2 is Poisson-distributed with mean `rate` Y, and the sum is
/// `size` Y² exp(-2Y/`turn`): largest at Y = `turn`.
struct Shape {
  double size = 1e-6;
  double rate = 1;
  double turn = 3;
  double precision = 1e-5;
};

inline Result sample(const Problem& problem, const Shape& shape = {}) {
  Result result;
  result.problem = problem;
  result.seeds = {1};
  for (const double y : problem.rapidities) {
    Estimate sum;
    sum.rapidity = y;
    sum.value = shape.size * y * y * std::exp(-2 * y / shape.turn);
    sum.error = sum.statistical_error = shape.precision * std::abs(sum.value);
    sum.tail = 0;
    sum.slope = Measurement{2 / y - 2 / shape.turn, shape.precision};
    double term = sum.value * std::exp(-shape.rate * y);
    for (std::size_t rungs = 2; rungs < 50; ++rungs) {
      sum.orders.push_back({rungs, term, shape.precision * std::abs(term), 1024, {}, 0});
      term *= shape.rate * y / static_cast<double>(rungs - 1);
    }
    result.estimates.push_back(sum);
  }
  return result;
}

/// The same as walkers would give it, at λ → 0.
inline Result sample_from_walkers(Problem problem) {
  problem.lambda = 0;
  Result result = sample(problem, {.precision = 0.05});
  result.options.method = MethodKind::walkers;
  result.population = 4096;
  result.populations = 24;
  for (Estimate& sum : result.estimates) {
    sum.orders.clear();
    sum.tail.reset();
    sum.statistical_error = 0.8 * sum.error;
    sum.systematic_error = 0.6 * sum.error;
  }
  return result;
}

inline Problem sample_odderon() {
  Problem problem;
  problem.top = {{10, 0}, {-20, 0}, {14, 0}};
  problem.bottom = {{20, 0}, {-25, 0}, {9, 0}};
  problem.rapidities = {1, 3};
  return problem;
}

/// The same problem as flags, at a loose target.
inline const std::string solve_odderon =
    R"(reggeon solve --top "10,0 -20,0 14,0" --bottom "20,0 -25,0 9,0" --rapidity 1,3 )"
    "--rel-error 0.02 ";

/// Would make the file `ran` if a shell, gnuplot or a spreadsheet took it for code.
inline const std::string hostile_text =
    "=1+1\" `touch ran` '; system('touch ran'); \\\"; system(\"touch ran\") # $(touch ran) "
    "<script>alert(1)</script> */ &#x ]]> @x %s%n {a_b^c} λ\n!touch ran\n\x1b[2J\xff\\";

} // namespace reggeon::test
