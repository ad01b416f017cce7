// A tally as a checkpoint holds it.
#pragma once

#include "runtime/execution/stored_json.hpp"
#include "runtime/orders/tally.hpp"

#include <cstddef>

namespace reggeon {

Json tally_json(const Tally& tally);

/// Throws InputError if the counts do not fit together.
Tally tally_from(const Json& orders, std::size_t first_order, std::size_t rapidities, bool guided);

} // namespace reggeon
