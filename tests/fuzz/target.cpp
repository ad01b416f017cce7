#include "tests/fuzz/target.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  try {
    reggeon::test::read_input({bytes, size});
  } catch (const reggeon::InputError&) {
    return 0;
  }
  return 0;
}
