// The input is read as a kernel file and as a card.
#include "api/problem.hpp"
#include "api/settings.hpp"
#include "tests/fuzz/target.hpp"

void reggeon::test::read_input(std::string_view bytes) {
  if (bytes.find("trajectory") != std::string_view::npos) {
    fingerprint(parse_kernel_file(bytes, "kernel.toml"));
    return;
  }
  Settings settings;
  settings.read_card(bytes, "card.toml");
  // So that no path that the fuzzer makes up is opened.
  settings.set("kernel", "bkp", "--kernel");
  check_options(settings.options());
  check_problem(settings.problems().back());
}
