// The runs of `paper`: the orders, then the walkers, then the intercepts.
#pragma once

#include "cli/report/sequel.hpp"

#include <reggeon/reggeon.hpp>

#include <optional>
#include <vector>

namespace reggeon::cli {

struct PaperPlan {
  /// One for each kernel: it, ᾱ, λ and the rapidities.
  std::vector<Problem> theories;
  /// With the orders' target.
  Options options;
  /// The relative target at large Y. Without one, only the orders run.
  std::optional<double> walker_error;
  /// In place of the orders' target, for the kernel `printed`.
  std::optional<double> printed_error = std::nullopt;
};

struct PaperResults {
  std::vector<Result> results;
  Sequel sequel;
  /// Whether a part that should have run has failed. A warning has said why.
  bool lacks_a_part = false;
};

PaperResults run_plan(const PaperPlan& plan);

} // namespace reggeon::cli
