// The first byte chooses between momenta and a list of numbers.
#include "support/limits.hpp"
#include "support/numbers.hpp"
#include "tests/fuzz/target.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

void reggeon::test::read_input(std::string_view bytes) {
  std::vector<double> numbers;
  if (bytes.starts_with('#')) {
    numbers = parse_reals(bytes.substr(1), limits::scan_size);
  } else {
    for (const Momentum& p : parse_momenta(bytes)) {
      numbers.insert(numbers.end(), {p.x, p.y});
    }
  }
  if (!std::ranges::all_of(numbers, [](double x) { return std::isfinite(x); })) {
    throw std::logic_error("a number that is not finite was accepted");
  }
}
