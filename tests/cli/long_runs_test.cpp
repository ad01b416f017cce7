// Checkpoints, signals, full disks and MPI. The tests wait for files, never for a time.
#include "tests/cli/job.hpp"

#include <reggeon/reggeon.hpp>

#include <catch2/catch.hpp>

#include <array>
#include <cmath>

using namespace reggeon;
using Catch::Contains;
using test::has_mpi;
using test::Job;

namespace {

Problem odderon(double lambda) {
  Problem problem;
  problem.top = {{10, 0}, {-20, 0}, {14, 0}};
  problem.bottom = {{20, 0}, {-25, 0}, {9, 0}};
  problem.rapidities = {3};
  problem.lambda = lambda;
  return problem;
}

} // namespace

TEST_CASE("a scan that is interrupted again and again ends on the digits of an unbroken one") {
  const test::Folder folder;
  const std::vector problems = {odderon(1), odderon(2)};
  Options options;
  options.rel_error = 2e-3;
  const std::vector<Result> unbroken = scan(problems, options);

  options.checkpoint = folder.path() / "state";
  std::vector<Result> resumed;
  int starts = 0;
  do {
    int steps = 0;
    Observer observer;
    observer.interrupted = [&] { return ++steps >= 4; };
    resumed = scan(problems, options, observer);
    REQUIRE(++starts < 1000);
  } while (!resumed.back().converged());
  CHECK(starts > 4);
  for (std::size_t i = 0; i < problems.size(); ++i) {
    CHECK(resumed.at(i).estimates[0].value == unbroken[i].estimates[0].value);
    CHECK(resumed.at(i).estimates[0].error == unbroken[i].estimates[0].error);
  }
}

TEST_CASE("a tighter target goes on from a finished checkpoint") {
  const test::Folder folder;
  Options options;
  options.checkpoint = folder.path() / "state";
  options.rel_error = 4e-3;
  const Estimate loose = solve(odderon(1), options).estimates[0];
  options.rel_error = 1e-3;
  const Estimate tight = solve(odderon(1), options).estimates[0];
  CHECK(tight.error <= 1e-3 * tight.value);
  CHECK(tight.error < loose.error);
  // A run that started afresh would give the loose result again.
  options.rel_error = 4e-3;
  CHECK(solve(odderon(1), options).estimates[0].value == tight.value);
}

TEST_CASE("Ctrl-C and SIGTERM write the result so far") {
  const std::string signal = GENERATE("INT", "TERM");
  const Job job;
  const test::Outcome outcome = job("$endless --checkpoint state --format json --output out &\n"
                                    "await state; kill -" +
                                    signal + " $!; wait $!");
  CHECK(outcome.status == 130);
  const Result result = from_json(job.read("out")).at(0);
  CHECK(result.stop == Stop::interrupted);
  // The converged value at Y = 3, from an independent scalar program.
  CHECK(std::abs(result.estimates.at(1).value - 1.5126e-6) < 5 * result.estimates.at(1).error);
}

TEST_CASE("after kill -9 the same command ends on the digits of an unbroken run") {
  const Job job;
  CHECK(job.output("$run --checkpoint state >/dev/null & await state; kill -9 $!; wait\n"
                   "$run --checkpoint state --threads 1") == job.output("$run"));
}

TEST_CASE("a foreign or damaged checkpoint is refused and left as it is") {
  const Job job;
  const std::string quick = "$run --max-rungs 3 --rel-error 0.1 --checkpoint state ";
  static_cast<void>(job.output(quick));
  const std::string good = job.read("state");
  std::string flipped = good;
  flipped[good.find_last_of("12345678")] = '9';
  const std::vector<std::array<std::string, 3>> cases = {
      {good, "--lambda 2", "'lambda'"},
      {good, "--seed 2", "'seed'"},
      {good, "--kernel printed", "kernels"},
      {good, "--rapidity 1,2", "'rapidity'"},
      {good, "--alpha-bar 0.2,0.3", "another run"},
      {good, "--output state", "would replace"},
      {flipped, "", "checksum"},
      {good.substr(0, good.size() / 2), "", "checksum"},
      {"reggeon checkpoint 1 ", "", "damaged"},
      {"reggeon checkpoint 2 0\n", "", "format"},
      {"", "", "not a checkpoint"},
      {"my notes\n", "", "not a checkpoint"}};
  for (const auto& [contents, flags, cause] : cases) {
    job.write("state", contents);
    const test::Outcome outcome = job(quick + flags);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(cause));
    CHECK(job.read("state") == contents);
  }
}

TEST_CASE("a path that cannot be written is found before the work starts") {
  const std::string flag = GENERATE("--output missing/out", "--output .", "--output odderon.toml",
                                    "--checkpoint missing/state", "--figures odderon.toml/out");
  const Job job;
  CHECK(job("$endless --checkpoint state " + flag).status == 2);
  CHECK_FALSE(std::filesystem::exists(job.path() / "state"));
}

TEST_CASE("a full disk keeps the previous output and checkpoint, and loses no result") {
  const Job job;
  static_cast<void>(job.output("$run --rel-error 0.1 --checkpoint state --output out; ls"));
  const std::string before = job.read("state") + job.read("out");
  const test::Outcome outcome =
      job("set -o pipefail; (ulimit -f 1; $run --checkpoint state --output out) | cat");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, Contains("checkpoint is not up to date") && Contains("'out'"));
  CHECK_THAT(outcome.out, Contains("3,all,1.51"));
  CHECK(job.read("state") + job.read("out") == before);
  CHECK(job.output("ls -A") == "odderon.toml\nout\nstate\n");
}

TEST_CASE("an output that is the shell's own log is added to, not replaced") {
  CHECK_THAT(Job().output("echo earlier; $run --rel-error 0.1 --output /dev/stdout"),
             Catch::StartsWith("earlier\nrapidity"));
}

TEST_CASE("one to four MPI ranks give one output with the digits of one process") {
  if (has_mpi()) {
    const Job job;
    const std::string run = " $run --rel-error 2e-3 --threads 1";
    const std::string alone = job.output(run);
    for (const char* ranks : {"1", "2", "3", "4"}) {
      CHECK(job.output("$mpi -n " + (ranks + run)) == alone);
    }
  }
}

TEST_CASE("a killed rank ends the job, and its checkpoint resumes on other ranks") {
  if (has_mpi()) {
    const Job job;

    const test::Outcome killed =
        job(R"($mpi -n 3 bash -c 'echo $$ >pid${OMPI_COMM_WORLD_RANK:-$PMI_RANK}; exec "$@"' - \
                 $endless --threads 1 --checkpoint state &
               await state; kill -9 $(cat pid1); wait $!)");
    // Open MPI adds 128 to the signal, as a shell does.
    CHECK(killed.status == (versions().at("MPI").starts_with("Open MPI") ? 128 + 9 : 9));
    CHECK(job.output("cp state copy; $mpi -n 2 $run --threads 1 --checkpoint state") ==
          job.output("$run --checkpoint copy"));
  }
}

TEST_CASE("a fault on some or all ranks ends them all, with one message") {
  if (has_mpi()) {
    const auto [ranks, cause] = GENERATE(table<std::string, std::string>({
        {"-n 2 $run --lambda -1", "must be positive"},
        {"-n 2 $run --output missing/out", "cannot write"},
        {"-n 1 $run : -n 1 $run --lambda 2", "other settings"},
        {"-n 1 $run : -n 1 reggeon solve missing.toml", "cannot read"},
    }));
    const test::Outcome outcome = Job()("$mpi " + ranks);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(cause));
    CHECK(outcome.err.find(cause) == outcome.err.rfind(cause));
  }
}
