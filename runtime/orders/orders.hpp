// The sum over orders, equation (4) of docs/theory.md: adds orders and points until the error
// target is met.
#pragma once

#include "runtime/execution/method.hpp"
#include "runtime/orders/integral.hpp"

#include <reggeon/reggeon.hpp>

#include <memory>
#include <vector>

namespace reggeon {

std::unique_ptr<Method> make_orders(Integral integral);

/// Sets the estimates of `merged` from independent runs of its problem.
void merge_orders(const std::vector<Result>& runs, Result& merged);

} // namespace reggeon
