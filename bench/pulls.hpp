// How often the truth lies within the errors of many runs.
#pragma once

#include <reggeon/reggeon.hpp>

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <string_view>

namespace reggeon::bench {

class Pulls {
public:
  explicit Pulls(Measurement truth) : truth_(truth) {}

  void add(Measurement found, const Result& run) {
    const double pull = (found.value - truth_.value) / found.error;
    ++count_;
    within_[0] += std::abs(pull) < 1 ? 1 : 0;
    within_[1] += std::abs(pull) < 2 ? 1 : 0;
    pulls_ += pull;
    errors_ += found.error;
    warned_ += run.warnings.empty() ? 0 : 1;
  }

  static void print_heading() {
    fmt::print("| problem | target | mean error | within 1σ | within 2σ | mean pull | warnings "
               "|\n|---|---|---|---|---|---|---|\n");
  }

  /// `target` is relative.
  void print(std::string_view name, double target) const {
    const double error = errors_ / count_;
    // The truth's own error shifts all pulls together.
    fmt::print("| {} | {:.2g}% | {:.2g}% | {:.1f}% | {:.1f}% | {:+.2f} ± {:.2f} | {} |\n", name,
               100 * target, 100 * error / std::abs(truth_.value), 100 * within_[0] / count_,
               100 * within_[1] / count_, pulls_ / count_,
               std::hypot(1 / std::sqrt(count_), truth_.error / error), warned_);
  }

private:
  Measurement truth_;
  double count_ = 0;
  std::array<double, 2> within_{};
  double pulls_ = 0;
  double errors_ = 0;
  int warned_ = 0;
};

} // namespace reggeon::bench
