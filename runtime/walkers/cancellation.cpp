#include "runtime/walkers/cancellation.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace reggeon::walkers {
namespace {

constexpr std::size_t key_start = 32;

struct LeafSearch {
  std::span<const Entry> entries;
  std::span<const float> weights;
  std::size_t cell_bits;
  const Fit& fit;
  std::vector<Leaf> found;

  [[nodiscard]] bool is_mixed(std::size_t first, std::size_t last) const {
    std::size_t positive = 0;
    std::size_t negative = 0;
    for (std::size_t i = first; i < last; ++i) {
      positive += weights[i] > 0 ? 1U : 0U;
      negative += weights[i] < 0 ? 1U : 0U;
    }
    return positive != 0 && negative != 0;
  }

  void split(std::size_t first, std::size_t last) {
    // With no more walkers than monomials the fit would give every sign back.
    if (last - first <= fit.terms.size()) {
      return;
    }
    const auto differing =
        static_cast<std::size_t>(std::bit_width((entries[first] ^ entries[last - 1]) >> key_start));
    if (last - first <= fit.leaf && differing <= cell_bits) {
      if (is_mixed(first, last)) {
        found.push_back(
            {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(last - first)});
      }
      return;
    }
    std::size_t middle = (first + last) / 2;
    if (differing > 0) {
      const auto cell = entries.subspan(first, last - first);
      const Entry bit = Entry{1} << (key_start + differing - 1);
      const auto upper =
          std::ranges::partition_point(cell, [&](Entry e) { return (e & bit) == 0; });
      middle = first + static_cast<std::size_t>(upper - cell.begin());
    }
    split(first, middle);
    split(middle, last);
  }
};

} // namespace

/// A radix sort, from the lowest digit up: its time is linear, and the same on any processor.
void sort_entries(std::vector<Entry>& entries, std::vector<Entry>& spare, std::size_t bits) {
  constexpr std::size_t passes = 3;
  const std::size_t digit_bits = (bits + passes - 1) / passes;
  const std::size_t digits = std::size_t{1} << digit_bits;
  const auto digit = [&](Entry entry, std::size_t pass) {
    return (entry >> (key_start + pass * digit_bits)) & (digits - 1);
  };
  std::vector<std::uint32_t> places(passes * digits);
  for (const Entry entry : entries) {
    for (std::size_t pass = 0; pass < passes; ++pass) {
      ++places[pass * digits + digit(entry, pass)];
    }
  }
  for (std::size_t pass = 0; pass < passes && bits > 0; ++pass) {
    std::uint32_t* const own = &places[pass * digits];
    std::exclusive_scan(own, own + digits, own, std::uint32_t{0});
    for (const Entry entry : entries) {
      spare[own[digit(entry, pass)]++] = entry;
    }
    entries.swap(spare);
  }
}

std::vector<Leaf> mixed_leaves(std::span<const Entry> entries, std::span<const float> weights,
                               std::size_t cell_bits, const Fit& fit) {
  LeafSearch search{entries, weights, cell_bits, fit, {}};
  search.split(0, entries.size());
  // Leaves that are fitted side by side should be of one size.
  std::ranges::stable_sort(search.found, {},
                           [&](const Leaf& leaf) { return leaf.count * 8 / (fit.leaf + 1); });
  return std::move(search.found);
}

} // namespace reggeon::walkers
