// What reggeon refuses to go beyond. docs/commands.md lists these for users.
#pragma once

#include <cstddef>

namespace reggeon::limits {

inline constexpr std::size_t reggeons = 8;
inline constexpr std::size_t rungs = 200;
/// A card, a kernel file or one expression.
inline constexpr std::size_t text_bytes = std::size_t{1} << 20;
/// A stored result or a checkpoint.
inline constexpr std::size_t stored_bytes = std::size_t{1} << 30;
inline constexpr std::size_t nesting = 200;
inline constexpr std::size_t rapidity_count = 200;
inline constexpr double rapidity = 100;
inline constexpr double alpha_bar = 10;
/// GeV. Within these, products of the squares of eight momenta stay finite.
inline constexpr double smallest_momentum = 1e-9;
inline constexpr double largest_momentum = 1e9;
inline constexpr std::size_t scan_size = 256;
inline constexpr std::size_t fewest_walkers = 256;
inline constexpr std::size_t walkers = std::size_t{1} << 30;
inline constexpr std::size_t threads = 4096;
inline constexpr std::size_t emitted_diagrams = 30000;
inline constexpr std::size_t listed_diagrams = 1000000000;
inline constexpr std::size_t audited_diagrams = 200000;
/// Words in the lowest row of a picture of the tree.
inline constexpr std::size_t drawn_diagrams = 1000;
/// One formula of an audit, written out.
inline constexpr std::size_t formula_bytes = std::size_t{1} << 22;
/// Parameters and definitions of one kernel.
inline constexpr std::size_t names = 1000;
/// Operations in an expression once its definitions are written out.
inline constexpr std::size_t expression_size = 2000;
inline constexpr std::size_t nested_integrals = 2;
/// Of one definition.
inline constexpr std::size_t arguments = 16;
/// The product of nested numerical exponents.
inline constexpr std::size_t exponent = 100;
/// Bits in all the exact numbers of an expression together.
inline constexpr std::size_t number_bits = 65536;

} // namespace reggeon::limits
