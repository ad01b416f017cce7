// Launchers, batch queues, containers and forks.
#include "runtime/execution/allocation.hpp"
#include "runtime/execution/parallel.hpp"
#include "tests/harness/shell.hpp"

#include <reggeon/reggeon.hpp>

#include <catch2/catch.hpp>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <map>
#include <thread>

using namespace reggeon;
using Catch::Contains;

namespace {

/// As if no queue had started the tests themselves.
const std::string clean = "unset ${!SLURM_@} ${!PMI@} OMP_NUM_THREADS; ";
const std::string quick = " reggeon solve $SOURCE/examples/odderon.toml --rapidity 1 --max-rungs 3 "
                          "--rel-error 0.5 --backend aot --format json --output out";

} // namespace

TEST_CASE("copies that MPI has not joined are refused before they write") {
  const std::string variables =
      GENERATE("SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=0", "SLURM_STEP_NUM_TASKS=2 SLURM_PROCID=1",
               "MV2_COMM_WORLD_SIZE=3");
  // With no launcher to answer it, MPI starts alone, as it does under another library's.
  const std::string alone = "OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self "
                            "UCX_TLS=self FI_PROVIDER=tcp FI_TCP_IFACE=lo ";
  const test::Folder folder;
  const test::Outcome outcome = folder.run(clean + alone + variables + quick);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Contains(variables.substr(0, variables.find(' '))) &&
                              Contains("REGGEON_INDEPENDENT=1"));
  CHECK_FALSE(std::filesystem::exists(folder.path() / "out"));
  CHECK(folder.run(clean + alone + variables + " reggeon --version").status == 0);
}

TEST_CASE("one copy in a larger allocation runs, and so do copies that are independent") {
  const std::string variables =
      GENERATE("SLURM_NTASKS=8 SLURM_PROCID=0", "SLURM_NTASKS=8 SLURM_STEP_NUM_TASKS=1",
               "SLURM_STEP_NUM_TASKS=8 SLURM_PTY_PORT=1", "SLURM_STEP_NUM_TASKS=8 PMI_SIZE=1",
               "SLURM_STEP_NUM_TASKS=8 REGGEON_INDEPENDENT=1", "PMI_SIZE=8 REGGEON_INDEPENDENT=1");
  CAPTURE(variables);
  CHECK(test::run(clean + variables + quick + " && test -s out").status == 0);
}

TEST_CASE("Slurm and OpenMP set the default number of threads, and a flag overrides them") {
  const auto threads = [](const std::string& variables, const std::string& flags = "") {
    const test::Folder folder;
    REQUIRE(folder.run(clean + variables + quick + flags).status == 0);
    return from_json(folder.read("out")).at(0).options.threads;
  };
  CHECK(threads("SLURM_CPUS_PER_TASK=1 OMP_NUM_THREADS=64") == 1);
  CHECK(threads("SLURM_CPUS_PER_TASK=64 OMP_NUM_THREADS=' 1,4'") == 1);
  CHECK(threads("SLURM_CPUS_PER_TASK=0 OMP_NUM_THREADS=many") == threads(""));
  CHECK(threads("OMP_NUM_THREADS=4096") == threads(""));
  CHECK(threads("OMP_NUM_THREADS=1", " --threads 4096") == available_threads());
}

TEST_CASE("the tightest quota of a control group or its parents limits the cores") {
  ::unsetenv("SLURM_CPUS_PER_TASK");
  ::unsetenv("OMP_NUM_THREADS");
  const auto cores = [](const std::string& groups,
                        const std::map<std::string, std::string>& files) {
    const test::Folder root;
    root.write("proc/self/cgroup", groups);
    for (const auto& [name, contents] : files) {
      root.write("sys/fs/cgroup/" + name, contents);
    }
    return allotted_cores(root.path()).value_or(0);
  };
  CHECK(cores("0::/\n", {{"cpu.max", "max 100000\n"}}) == 0);
  CHECK(cores("0::/\n", {{"cpu.max", "250000 100000\n"}}) == 3);
  CHECK(cores("0::/\n", {{"cpu.max", "1000 100000\n"}}) == 1);
  CHECK(cores("0::/job:1/step\n", {{"job:1/cpu.max", "100000 50000\n"},
                                   {"job:1/step/cpu.max", "800000 100000\n"},
                                   {"other/cpu.max", "100000 100000\n"}}) == 2);
  const std::string docker = "5:cpuset:/small\n4:cpu,cpuacct:/docker/hidden\n0::/\n";
  const auto version_1 = [&](const std::string& quota) {
    return cores(docker, {{"cpu,cpuacct/cpu.cfs_quota_us", quota},
                          {"cpu,cpuacct/cpu.cfs_period_us", "100000\n"}});
  };
  CHECK(version_1("400000\n") == 4);
  CHECK(version_1("-1\n") == 0);
  CHECK(cores("0::/\n", {{"cpu.max", "5 0\n"}}) == 0);
  CHECK(cores("", {}) == 0);
}

TEST_CASE("a child that is forked while the pool is busy has threads of its own") {
  const std::size_t threads = std::min<std::size_t>(available_threads(), 2);
  std::atomic<bool> done = false;
  std::atomic<std::size_t> busy = 0;
  std::thread other([&] {
    with_threads(threads, [&] {
      for_each_index(threads, [&](std::size_t) {
        ++busy;
        done.wait(false);
      });
    });
  });
  while (busy < threads) {
    std::this_thread::yield();
  }
  const pid_t child = ::fork();
  if (child == 0) {
    ::alarm(60);
    // Each call waits for all the others, so one thread alone never ends this loop.
    std::atomic<std::size_t> arrived = 0;
    std::atomic<std::size_t> sum = 0;
    with_threads(threads, [&] {
      for_each_index(threads, [&](std::size_t) {
        for (++arrived; arrived < threads;) {
          std::this_thread::yield();
        }
        for_each_index(10, [&](std::size_t index) { sum += index; });
      });
    });
    ::_exit(sum == 45 * threads ? 0 : 1);
  }
  done = true;
  done.notify_all();
  other.join();
  int status = -1;
  ::waitpid(child, &status, 0);
  CHECK(status == 0);
}
