// What the walkers are given.
#pragma once

#include "model/model.hpp"
#include "runtime/sampling/impact_search.hpp"

#include <optional>

namespace reggeon::walkers {

struct Subject {
  /// With its function `link`.
  Model model;
  /// For a fold or an amplitude.
  std::optional<EndSurveys> ends;
};

} // namespace reggeon::walkers
