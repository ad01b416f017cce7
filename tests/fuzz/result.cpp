// A stored result is read, merged with a copy under another seed, and written.
#include "tests/fuzz/target.hpp"

#include <reggeon/reggeon.hpp>

void reggeon::test::read_input(std::string_view bytes) {
  std::vector<Result> runs = from_json(bytes);
  runs.push_back(runs.front());
  runs.back().seeds = {987654321};
  from_json(to_json({merge(runs)}));
}
