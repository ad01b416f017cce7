// Where the generator reads a rung, and the runtime writes it.
#pragma once

#include <reggeon/abi.hpp>

#include <cstddef>

namespace reggeon {

/// The row of a ladder's input that holds one quantity of one rung.
constexpr std::size_t rung_row(std::size_t rung, std::size_t quantity) {
  return abi::in::rungs + rung * abi::rung::rows + quantity;
}

} // namespace reggeon
