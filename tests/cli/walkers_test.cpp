// What every run has, tried with the walkers: targets, progress, signals, checkpoints, ranks,
// merging, scans and refusals.
#include "tests/cli/job.hpp"
#include "tests/cli/sample.hpp"

#include <reggeon/reggeon.hpp>

#include <catch2/catch.hpp>

#include <array>
#include <cmath>

using namespace reggeon;
using namespace reggeon::test;
using Catch::Contains;

namespace {

/// Far enough for signs to be cancelled.
const std::string walk = " $run --lambda 0 --rapidity 10 --rel-error 0.1 ";

Problem odderon_limit() {
  Problem problem = sample_odderon();
  problem.lambda = 0;
  problem.rapidities = {10};
  return problem;
}

/// Against an independent scalar program.
double pull(const Result& result) {
  const Estimate& sum = result.estimates.back();
  return std::abs(sum.value - 3.936e-7) / std::hypot(sum.error, 6e-9);
}

} // namespace

TEST_CASE("walkers give the same digits on any threads or ranks") {
  const Job job;
  const std::string alone = job.output(walk + "--threads 1");
  CHECK_THAT(alone, Contains(",systematic_error\n10,all,"));
  CHECK(job.output(walk + "--threads 2") == alone);
  if (has_mpi()) {
    CHECK(job.output("$mpi -n 3" + walk + "--threads 1") == alone);
  }
}

TEST_CASE("walkers that are interrupted again and again end on the digits of an unbroken run") {
  const Folder folder;
  Options options;
  options.rel_error = 0.018;
  options.threads = 1;
  Progress last;
  Observer observer;
  observer.progress = [&](const Progress& now) { last = now; };
  const Result unbroken = solve(odderon_limit(), options, observer);
  CHECK(unbroken.converged());
  CHECK(unbroken.estimates[0].error <= 0.018 * unbroken.estimates[0].value);
  CHECK(pull(unbroken) < 4);
  CHECK(last.walkers >= 4096);
  CHECK(last.target == Approx(0.018 * last.value));

  options.checkpoint = folder.path() / "state";
  Result resumed;
  int starts = 0;
  // A population in progress is not saved, so each start gets longer.
  while (starts == 0 || resumed.stop == Stop::interrupted) {
    observer.interrupted = [steps = 1 << starts++]() mutable { return --steps <= 0; };
    resumed = solve(odderon_limit(), options, observer);
    REQUIRE(starts < 20);
  }
  CHECK(starts > 1);
  CHECK(resumed.estimates.at(0).value == unbroken.estimates[0].value);
  CHECK(resumed.estimates.at(0).error == unbroken.estimates[0].error);
}

TEST_CASE("Ctrl-C writes the walkers' result so far, and it merges with another seed's") {
  const Job job;
  const Outcome outcome = job(walk + "--rel-error 1e-5 --time-limit 100 --checkpoint state "
                                     "--format json --output 1.json &\n"
                                     "await state; kill -INT $!; wait $!");
  CHECK(outcome.status == 130);
  const Result first = from_json(job.read("1.json")).at(0);
  CHECK(first.stop == Stop::interrupted);
  const Result both = from_json(job.output(walk + "--seed 2 --format json >2.json\n"
                                                  "reggeon merge 2.json 1.json --format json"))
                          .at(0);
  CHECK(both.populations > first.populations);
  CHECK(pull(both) < 4);
  for (const char* other : {"--seed 2", "--walkers 8192", "--lambda 1"}) {
    CHECK(job(walk + "--checkpoint state " + other).status == 2);
  }
}

TEST_CASE("a scan over lambda takes the walkers for 0, and shows them in every format") {
  const Job job;
  const std::vector<Result> scan = from_json(job.output(
      "$run --lambda 0,0.01 --rel-error 0.02 --format json --figures page | tee scan.json"));
  CHECK(scan.at(0).options.method == MethodKind::walkers);
  CHECK(scan.at(1).options.method == MethodKind::orders);
  const Estimate& walkers = scan[0].estimates.at(1);
  const Estimate& orders = scan[1].estimates.at(1);
  CHECK(std::abs(walkers.value - orders.value) < 4 * std::hypot(walkers.error, orders.error));
  CHECK(job.read("page/scan-lambda.pdf").starts_with("%PDF"));
  CHECK_THAT(job.read("page/index.html"), Contains("populations of"));
  CHECK_THAT(job.output("reggeon merge scan.json"), Contains("systematic") && Contains("tail"));
  CHECK_THAT(job.output("reggeon merge scan.json --format hepdata"), Contains(R"("walkers")"));
}

TEST_CASE("what the walkers cannot do is refused before the work, with the reason") {
  const std::vector<std::array<std::string, 2>> cases = {
      {"--kernel printed", "diverges without the reggeon cutoff"},
      {"--word LMR", "a single --word has no limit"},
      {"--max-rungs 5", "--max-rungs has no limit"},
      {"--reggeon-cutoff 1", "takes no --reggeon-cutoff"},
      {"--method orders", "need a positive --lambda"},
      {"--lambda 1 --walkers 4096", "Add --method walkers"},
      {"--lambda 1 --method walkers --word LMR", "all diagrams at once"},
      {"--bottom '10,0 -25,0 19,0'", "F is singular there"},
      {"--chain open --top '1,0 -1,0' --bottom '0,2 0,-2'", "needs a transfer"},
      {"--walkers 3", "a population has"},
      {"--walkers 1e9", "walkers fit"}};
  const Job job;
  for (const auto& [flags, cause] : cases) {
    // 100 GB of addresses: more than the program needs, and less than 10⁹ walkers do.
    const Outcome outcome =
        job("ulimit -v 100000000;" + walk + "--backend aot --time-limit 1 --output out " + flags);
    INFO(flags);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(cause));
  }
  CHECK_FALSE(std::filesystem::exists(job.path() / "out"));
}

TEST_CASE("orders that fall short at a large rapidity name the walkers") {
  const Outcome outcome = Job()("$run --rapidity 10 --rel-error 1e-9 --time-limit 0.01");
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, Contains("try --lambda 0"));
}
