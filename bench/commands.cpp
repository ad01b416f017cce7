// The wall time and peak memory of whole commands, on all threads.
#include "bench/bench.hpp"
#include "bench/scratch.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/stopwatch.hpp"

#include <fmt/format.h>

#include <cstdlib>

namespace reggeon::bench {

/// GNU time starts the command from a small process, so none of our memory is counted as its own.
Usage measure_command(const std::string& arguments, const std::string& launcher) {
  const std::string command =
      fmt::format("K='{}/kernels'; P='{}'; PATH=${{P%/*}}:$PATH; /usr/bin/time -q -f %M -o memory "
                  "{} reggeon {} >out 2>err",
                  REGGEON_SOURCE, REGGEON_PROGRAM, launcher, arguments);
  const Stopwatch clock;
  if (std::system(command.c_str()) != 0) {
    throw Error(
        fmt::format("`reggeon {}` failed: {}", arguments, read_file("err", limits::text_bytes)));
  }
  return {clock.seconds(), std::stod(read_file("memory", 100)) * 1024e-6};
}

namespace {

void row(std::string_view what, const std::string& arguments) {
  const Usage usage = measure_command(arguments);
  fmt::print("| {} | {:.2f} s | {:.0f} MB |\n", what, usage.seconds, usage.megabytes);
}

} // namespace

void whole_commands() {
  const Scratch scratch;
  const std::string transfers =
      R"(solve --top "10,0 -20,0 14,0; 10,0 -20,0 41,0" --bottom "20,0 -25,0 9,0; 20,0 -25,0 36,0")";
  fmt::print("| command | wall time | peak memory |\n|---|---|---|\n");
  row("`solve`: `bkp`, both transfers, ten Y, to 0.1%", transfers);
  row("the same to 0.025%, over ten times the points", transfers + " --rel-error 2.5e-4");
  row("`paper`", "paper");
  row("`validate`", "validate");
  row("the forward pomeron at Y = 1 and 3, λ = 0.01, to 0.1%",
      R"(solve --top "10,0 -10,0" --bottom "0,20 0,-20" --lambda 0.01 --rapidity 1,3)");
  row("the bootstrap, likewise",
      R"(solve --top "3,1 -1,2" --chain open --bottom-impact 1 --lambda 0.01 --rapidity 1,3)");
  row("the odderon fold at Y = 3, λ = 0.01, to 0.5%",
      fmt::format(
          R"(solve --top "4,0 -2,0.5 -2,-0.5" --bottom-impact "{}" --lambda 0.01 --rapidity 3 --rel-error 5e-3)",
          odderon_fold().bottom_impact));
  row("from a new kernel file to the first order's result",
      R"(solve --top "10,0 -20,0 14,0" --bottom "20,0 -25,0 9,0" --kernel "$K/massive.toml" --max-rungs 2)");
  row("`tree --rungs 14 --list`", "tree --rungs 14 --list");
  row("`audit` of a 14-rung word", "audit LMRLRMLMRLRMLM");
  row("`emit --max-rungs 6`", "emit --max-rungs 6 --out emitted");
}

} // namespace reggeon::bench
