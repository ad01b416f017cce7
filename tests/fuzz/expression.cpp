// The lines of the input are a rung, a trajectory, an impact factor and the definition of T.
#include "generator/ladder/integrand.hpp"
#include "support/text.hpp"
#include "tests/fuzz/target.hpp"

void reggeon::test::read_input(std::string_view bytes) {
  std::vector<std::string> lines = split(bytes, "\n");
  lines.resize(4, "1");
  const KernelFile kernel{
      "fuzz",      "", {lines[0], "rung"}, {lines[1], "trajectory"}, {{"T", {lines[3], "T"}}},
      {{"m", 1.0}}};
  const Chain chain{3, Topology::closed};
  build_programs(kernel, {trajectory_key(), impact_key(chain, lines[2]),
                          ladder_key(chain, Bottom::fixed), ladder_key(chain, Bottom::free),
                          ladder_key(chain, Bottom::fixed, parse_word(chain, "LMR"))});
}
