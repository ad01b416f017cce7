// The ground states of long chains. The benchmark's part `spectrum` has them at tighter targets.
#include "runtime/exact/exact.hpp"

#include <reggeon/intercept.hpp>

#include <catch2/catch.hpp>

namespace reggeon::test {
namespace {

Intercept ground_state(std::size_t reggeons, std::size_t walkers) {
  Options options = intercept_options();
  options.abs_error = 10;
  options.walkers = walkers;
  return intercept({reggeons}, options);
}

double miss(const Intercept& result) {
  return std::abs(result.omega_over_alpha_bar.value -
                  exact::omega_over_alpha_bar(result.problem.reggeons, InterceptState::ground));
}

TEST_CASE("five reggeons have their exact intercept, with little noise") {
  const Intercept result = ground_state(5, 12'288);
  CHECK(result.converged());
  CHECK(miss(result) < 3 * result.omega_over_alpha_bar.error);
  CHECK(miss(result) < 0.025);
  // A guide that neglects two hard neighbours gives 0.013 even with 16,384 walkers.
  CHECK(result.omega_over_alpha_bar.statistical_error < 0.008);
}

TEST_CASE("cancellation keeps the signs of seven reggeons") {
  // A fit without the strings is low by 0.3 even with 16,384 walkers.
  const Intercept result = ground_state(7, 4096);
  CHECK(miss(result) < 0.12);
  CHECK(result.run.stop == Stop::unreliable);
}

} // namespace
} // namespace reggeon::test
