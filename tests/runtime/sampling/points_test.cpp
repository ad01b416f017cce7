#include "runtime/execution/processor.hpp"
#include "runtime/orders/layout.hpp"
#include "runtime/sampling/points.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <numeric>
#include <random>
#include <set>

namespace reggeon {
namespace {

/// By dimension, then by index.
using Table = std::vector<std::vector<std::uint32_t>>;

Table draw(std::size_t dimensions, std::optional<std::uint64_t> key, std::uint64_t first,
           std::size_t count, std::size_t width = widest_vector(),
           Sequence sequence = Sequence::sobol) {
  Points points(dimensions, sequence, key, first, width);
  Rows<std::uint32_t> cube(dimensions);
  Table table(dimensions);
  for (std::size_t done = 0; done < count; done += batch_size) {
    points.next(cube);
    for (std::size_t d = 0; d < dimensions; ++d) {
      table[d].insert(table[d].end(), cube[d], cube[d] + batch_size);
    }
  }
  return table;
}

/// A line of the file new-joe-kuo-6.21201: the polynomial's inner coefficients, and m.
struct Line {
  std::uint32_t a;
  std::vector<std::uint32_t> m;
};

std::uint32_t sobol_point(Line line, std::uint32_t index) {
  const std::size_t degree = line.m.size();
  std::vector<std::uint32_t>& m = line.m;
  while (m.size() < 32) {
    const std::uint32_t oldest = m[m.size() - degree];
    std::uint32_t next = oldest ^ (oldest << degree);
    for (std::size_t j = 1; j < degree; ++j) {
      next ^= ((line.a >> (degree - 1 - j)) & 1U) * (m[m.size() - j] << j);
    }
    m.push_back(next);
  }
  std::uint32_t x = 0;
  for (std::size_t bit = 0; bit < 32; ++bit) {
    x ^= ((index >> bit) & 1U) * (m[bit] << (31 - bit));
  }
  return x;
}

TEST_CASE("unscrambled Sobol points are Joe and Kuo's") {
  const std::vector<Line> lines = {{0, std::vector<std::uint32_t>(32, 1)},
                                   {0, {1}},
                                   {1, {1, 3}},
                                   {1, {1, 3, 1}},
                                   {2, {1, 1, 1}},
                                   {1, {1, 1, 3, 3}},
                                   {4, {1, 3, 5, 13}},
                                   {2, {1, 1, 5, 5, 17}},
                                   {4, {1, 1, 5, 5, 5}},
                                   {7, {1, 1, 7, 11, 19}}};
  for (const std::uint32_t first : {0U, 0x7FFFFF80U, 0xFFFFFF00U}) {
    const Table table = draw(lines.size(), std::nullopt, first, 256);
    for (std::size_t d = 0; d < lines.size(); ++d) {
      std::vector<std::uint32_t> expected;
      expected.reserve(256);
      for (std::uint32_t i = 0; i < 256; ++i) {
        expected.push_back(sobol_point(lines[d], first + i));
      }
      CHECK(table[d] == expected);
    }
  }
}

TEST_CASE("a scramble keeps one point in every box, and differs with the key and beyond 2^32") {
  const Table table = draw(800, 5, 1024, 1024);
  const auto boxes = [&](std::size_t d, std::size_t other, unsigned bits) {
    std::set<std::pair<std::uint64_t, std::uint64_t>> filled;
    for (std::size_t i = 0; i < 1024; ++i) {
      filled.emplace(std::uint64_t{table[d][i]} >> (32 - bits),
                     std::uint64_t{table[other][i]} >> (22 + bits));
    }
    return filled.size();
  };
  for (unsigned bits = 0; bits <= 10; ++bits) {
    CHECK(boxes(0, 1, bits) == 1024);
  }
  CHECK(boxes(799, 0, 10) == 1024);
  CHECK(draw(1, 6, 1024, 1024)[0] != table[0]);
  CHECK(draw(1, 5, (std::uint64_t{1} << 32U) + 1024, 1024)[0] != table[0]);
}

TEST_CASE("scrambles are unbiased, with the variance of a nested uniform scramble") {
  // The mean of n such points in one dimension has the variance 1/(12 n³), and is nearly Gaussian.
  // A plain shift would give 1/(12 n²), and a linear scramble a kurtosis in the hundreds.
  constexpr std::size_t n = 256;
  constexpr int keys = 2000;
  double first = 0;
  double second = 0;
  double fourth = 0;
  for (std::uint64_t key = 0; key < keys; ++key) {
    const auto x = draw(3, stream_key({key}), 0, n)[2];
    const double z = (std::accumulate(x.begin(), x.end(), 0.0) * 0x1p-32 / n - 0.5) *
                     std::sqrt(12.0 * n * n * n);
    first += z / keys;
    second += z * z / keys;
    fourth += z * z * z * z / keys;
  }
  CHECK(std::abs(first) < 0.1);
  CHECK(second == Approx(1).margin(0.25));
  CHECK(fourth / (second * second) < 6);
}

TEST_CASE("every vector width gives the same points") {
  for (const Sequence sequence : {Sequence::sobol, Sequence::pseudo_random}) {
    for (std::size_t width = 2; width <= widest_vector(); width *= 2) {
      CHECK(draw(20, 9, 512, 128, width, sequence) == draw(20, 9, 512, 128, 1, sequence));
    }
  }
}

TEST_CASE("the sorting networks sort") {
  std::mt19937 random(1);
  for (std::size_t length = 0; length <= 200; length += length < 40 ? 1 : 20) {
    const SortingNetwork network = sorting_network(length);
    std::vector<int> list(length);
    std::iota(list.begin(), list.end(), 0);
    bool sorted = true;
    for (int trial = 0; trial < 30; ++trial) {
      std::shuffle(list.begin(), list.end(), random);
      for (const auto [i, j] : network) {
        std::tie(list[i], list[j]) =
            std::pair(std::min(list[i], list[j]), std::max(list[i], list[j]));
      }
      sorted = sorted && std::is_sorted(list.begin(), list.end());
    }
    CHECK(sorted);
  }
}

} // namespace
} // namespace reggeon
