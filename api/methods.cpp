#include "api/methods.hpp"

#include "api/cutoff_check.hpp"
#include "api/walkers.hpp"
#include "model/names.hpp"
#include "runtime/orders/orders.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace reggeon {
namespace {

Task start_orders(const CheckedProblem& checked, Prepared& prepared, Functions& /*functions*/,
                  const Options& options) {
  return {run_identity(checked.problem, options),
          make_orders(tuned_integral(prepared.model, prepared.count, prepared.ends, options)),
          prepared.warnings};
}

Task start_walkers(const CheckedProblem& checked, Prepared& prepared, Functions& functions,
                   const Options& options) {
  const walkers::Subject subject = walker_subject(checked, prepared, functions);
  auto method = make_ensemble({subject}, walkers::plain_values(subject.model.rapidities), options);
  return {run_identity(checked.problem, options),
          with_cutoff_check(std::move(method), checked, prepared, functions, options),
          prepared.warnings};
}

constexpr std::array rows = {MethodRow{MethodKind::orders, start_orders, merge_orders},
                             MethodRow{MethodKind::walkers, start_walkers, walkers::merge_walkers}};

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
    if (result.problem.lambda == 0 && result.problem.chain == Topology::open) {
      estimate.reduced = Measurement{estimate.value, estimate.error};
    } else if (result.transfer_trajectory) {
      const double factor = std::exp(-*result.transfer_trajectory * estimate.rapidity);
      const Measurement reduced{factor * estimate.value, factor * estimate.error};
      estimate.reduced =
          std::isfinite(reduced.value + reduced.error) ? std::optional(reduced) : std::nullopt;
    }
  }
}

} // namespace reggeon
