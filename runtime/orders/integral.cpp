#include "runtime/integral.hpp"

#include <algorithm>
#include <cmath>

namespace reggeon {

double Integral::scale() const {
  if (top.empty()) {
    return std::max(1.0, std::hypot(transfer.x, transfer.y));
  }
  double sum = 0;
  for (const auto* momenta : {&top, &bottom}) {
    for (const Momentum& p : *momenta) {
      sum += p.x * p.x + p.y * p.y;
    }
  }
  return std::max(std::sqrt(sum / static_cast<double>(top.size() + bottom.size())), lambda());
}

} // namespace reggeon
