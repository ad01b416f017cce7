// What the orders tell a user whose number may not be what they think.
#pragma once

#include "runtime/orders/integral.hpp"
#include "runtime/orders/tails.hpp"

#include <reggeon/reggeon.hpp>

#include <string>

namespace reggeon::cautions {

/// The sentence that names the other method, with a space in front; empty where that cannot help.
std::string way_out(const Integral& integral);

std::string near_zero(const Integral& integral, const Estimate& estimate, double relative_target);
std::string orders_left_out(const Estimate& estimate, bool counted);
std::string few_points(const Integral& integral, const Estimate& estimate, const WeightTail& tail);
std::string out_of_reach(const Integral& integral);
std::string all_zero(const Estimate& estimate);
/// `rounding` is that of the sum.
std::string only_rounding(const Estimate& estimate, double rounding);

} // namespace reggeon::cautions
