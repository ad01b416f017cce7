#include "model/model.hpp"

#include <algorithm>
#include <cmath>

namespace reggeon {

Observable observable_of(const Problem& problem) {
  if (!problem.top_impact.empty()) {
    return Observable::amplitude;
  }
  return problem.bottom_impact.empty() ? Observable::green_function : Observable::fold;
}

double Model::scale() const {
  if (!fixed_top()) {
    return std::max(1.0, std::hypot(transfer.x, transfer.y));
  }
  double sum = 0;
  for (const auto momenta : {top_momenta(), bottom_momenta()}) {
    for (const Momentum& p : momenta) {
      sum += p.x * p.x + p.y * p.y;
    }
  }
  const auto count = static_cast<double>(top_momenta().size() + bottom_momenta().size());
  return std::max(std::sqrt(sum / count), lambda());
}

} // namespace reggeon
