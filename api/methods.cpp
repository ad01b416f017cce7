#include "api/methods.hpp"

#include "model/names.hpp"
#include "runtime/orders/orders.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace reggeon {
namespace {

Task start_orders(const CheckedProblem& checked, const Prepared& prepared, const Options& options) {
  return {run_identity(checked.problem, options),
          make_orders(tuned_integral(prepared.model, prepared.count, options)), prepared.warnings};
}

constexpr std::array rows = {MethodRow{MethodKind::orders, start_orders, merge_orders}};

} // namespace

const MethodRow& method_row(MethodKind kind) {
  const auto* const row = std::ranges::find(rows, kind, &MethodRow::kind);
  if (row == rows.end()) {
    throw InputError("a result names no method that made it.");
  }
  return *row;
}

void add_reduced_values(Result& result) {
  for (Estimate& estimate : result.estimates) {
    if (result.transfer_trajectory) {
      const double factor = std::exp(-*result.transfer_trajectory * estimate.rapidity);
      const Measurement reduced{factor * estimate.value, factor * estimate.error};
      estimate.reduced =
          std::isfinite(reduced.value + reduced.error) ? std::optional(reduced) : std::nullopt;
    }
  }
}

} // namespace reggeon
