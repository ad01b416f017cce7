// The storage of a batch: each quantity is a row with one entry for each point.
#pragma once

#include "model/rung_row.hpp"

#include <reggeon/abi.hpp>
#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace reggeon {

using abi::batch_size;

template <class T> class Rows {
public:
  explicit Rows(std::size_t count) : rows_(count) {}

  T* operator[](std::size_t row) { return rows_[row].lanes; }
  const T* operator[](std::size_t row) const { return rows_[row].lanes; }
  [[nodiscard]] std::size_t size() const { return rows_.size(); }

  void fill(std::size_t row, T value) {
    for (T& lane : rows_[row].lanes) {
      lane = value;
    }
  }

private:
  struct alignas(64) Row {
    T lanes[batch_size]; // NOLINT(modernize-avoid-c-arrays): the rows are read as one flat array
  };
  std::vector<Row> rows_;
};

/// Gives every point the same momenta, from `first_row` on.
inline void fill_momenta(Rows<double>& rows, std::size_t first_row,
                         std::span<const Momentum> momenta) {
  for (const Momentum& p : momenta) {
    rows.fill(first_row++, p.x);
    rows.fill(first_row++, p.y);
  }
}

} // namespace reggeon
