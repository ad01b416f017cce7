#include "runtime/orders/cautions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reggeon::cautions {

std::string way_out(const Integral& integral) {
  const Model& model = integral.model;
  if (!model.word.empty() || model.max_rungs || std::ranges::max(model.rapidities) == 0) {
    return {};
  }
  return integral.caveats.has_limit
             ? " The walkers reach much further in ᾱY: use --lambda 0, or --method walkers at this "
               "λ."
             : " The walkers reach much further in ᾱY: use --method walkers.";
}

std::string near_zero(const Integral& integral, const Estimate& estimate, double relative_target) {
  return fmt::format(
      "at Y = {}, F = {:.3g} ± {:.2g} is so near zero, beside the terms that cancel "
      "in it, that a relative error of {} may be out of reach. Set an absolute target "
      "with --abs-error, or a --time-limit.{}",
      estimate.rapidity, estimate.value, estimate.error, relative_target, way_out(integral));
}

std::string orders_left_out(const Estimate& estimate, bool counted) {
  return fmt::format("the sum stops at {} rungs. At Y = {} the orders left out are estimated at "
                     "{:.2g}, which the error {}.",
                     estimate.orders.back().rungs, estimate.rapidity, estimate.tail.value_or(0),
                     counted ? "includes" : "does not include");
}

std::string few_points(const Integral& integral, const Estimate& estimate, const WeightTail& tail) {
  return fmt::format(
      "a few points carry much of the result: at Y = {}, one point with {} rungs adds "
      "{:.2g} to F = {:.3g}. The statistical error of {:.2g} cannot be trusted, and "
      "the error has been widened to {:.2g}. A tighter target, or more time, may settle it.{}",
      estimate.rapidity, tail.rungs, tail.largest, estimate.value, estimate.statistical_error,
      estimate.error, way_out(integral));
}

std::string out_of_reach(const Integral& integral) {
  const Model& model = integral.model;
  return fmt::format(
      "the sum over orders is near the end of its reach at ᾱY = {:.3g} and λ = {:g} GeV.{}",
      model.alpha_bar() * std::ranges::max(model.rapidities), model.lambda(), way_out(integral));
}

std::string all_zero(const Estimate& estimate) {
  return fmt::format(
      "at Y = {} every weight was 0. Either the value is 0, or the integrand lies "
      "below the cutoff or in a region that no point has hit, or it is too small for a double.",
      estimate.rapidity);
}

std::string only_rounding(const Estimate& estimate, double rounding) {
  return std::abs(estimate.value) < 3 * rounding
             ? fmt::format("at Y = {} the terms cancel, and F = {:.2g} is only rounding noise.",
                           estimate.rapidity, estimate.value)
             : fmt::format(
                   "at Y = {} the error is that of rounding, {:.2g}, and more points cannot "
                   "lower it. Loosen the target.",
                   estimate.rapidity, rounding);
}

} // namespace reggeon::cautions
