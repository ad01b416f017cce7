// Shell scripts for runs that are saved, signalled or shared among ranks.
#pragma once

#include "tests/harness/shell.hpp"

#include <reggeon/reggeon.hpp>

#include <catch2/catch.hpp>

#include <string>

namespace reggeon::test {

/// `$run` ends by itself and `$endless` does not. `await FILE` waits for the last background job to
/// write that file, and `mpi` is mpirun on shared memory and the loopback interface.
inline const std::string prelude = R"sh(
cp "$SOURCE/examples/odderon.toml" .
run="reggeon solve odderon.toml --rapidity 1,3 --rel-error 6e-4 --format csv"
endless="$run --rel-error 1e-9 --time-limit 100"
await() { until [ -e "$1" ]; do kill -0 $! || [ -e "$1" ] || exit 99; sleep 0.01; done; }
mpi=mpi-here
)sh";

struct Job : Folder {
  [[nodiscard]] Outcome operator()(const std::string& script) const {
    return run(prelude + script);
  }

  /// The output of a script that must succeed.
  [[nodiscard]] std::string output(const std::string& script) const {
    const Outcome outcome = (*this)(script);
    INFO(script + '\n' + outcome.err);
    REQUIRE(outcome.status == 0);
    REQUIRE_FALSE(outcome.out.empty());
    return outcome.out;
  }
};

inline bool has_mpi() {
  const bool found = versions().contains("MPI");
  if (!found) {
    WARN("This build has no MPI.");
  }
  return found;
}

} // namespace reggeon::test
