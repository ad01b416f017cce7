#include "cli/paper/calculation.hpp"

#include "api/intercept/fold.hpp"
#include "api/solve.hpp"
#include "cli/console.hpp"
#include "cli/output/wording.hpp"
#include "cli/report/study.hpp"
#include "support/limits.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reggeon::cli {
namespace {

/// The bias of a small population is most of the error at ᾱY = 8. One that grows by itself spends
/// twice the time on learning that, so the size is set from the target.
std::size_t population_for(double error) {
  const double size = std::exp2(std::round(15 + 2 * std::log2(0.05 / error)));
  return static_cast<std::size_t>(std::clamp(size, 4096.0, 1048576.0));
}

// A checkpoint holds one scan with one size of population, so each later part adds to its name.
constexpr const char* walkers_ending = ".walkers-";
constexpr const char* overlap_ending = ".overlap";
constexpr const char* intercepts_ending = ".intercepts";

class PaperRun {
public:
  explicit PaperRun(const PaperPlan& plan) : plan_(plan) {}

  PaperResults run() {
    std::vector<Problem> problems;
    for (const Problem& theory : plan_.theories) {
      std::ranges::copy(study_problems(theory), std::back_inserter(problems));
    }
    const auto rel_error = [&](const Problem& problem) {
      const double usual = plan_.options.rel_error;
      return problem.kernel == "printed" ? plan_.printed_error.value_or(usual) : usual;
    };
    done_.results = scan_to_targets(problems, rel_error, part("", plan_.walker_error ? 0.4 : 1),
                                    console_observer("orders"));
    for (std::size_t at = 0; at < problems.size(); at += problems.size() / plan_.theories.size()) {
      if (plan_.walker_error && !interrupted()) {
        // As it was solved: with the kernel's text, under the name that the results give it.
        go_beyond(Problem(done_.results.at(at).problem), *plan_.walker_error);
      }
    }
    return done_;
  }

private:
  /// `share` is of the time that is left.
  [[nodiscard]] Options part(const std::string& ending, double share) const {
    Options options = plan_.options;
    options.checkpoint += options.checkpoint.empty() ? "" : ending;
    if (options.time_limit) {
      options.time_limit = std::max(share * (*options.time_limit - clock_.seconds()), 1e-3);
    }
    return options;
  }

  /// Whatever goes wrong here, the orders are done, and get their report.
  void go_beyond(const Problem& theory, double error) {
    try {
      if (theory.kernel == "bkp" || is_within_reach(theory)) {
        run_walkers(theory, error);
      } else {
        tell(fmt::format("With the kernel {} the walkers lose F in noise at large Y, so the report "
                         "leaves that out. `reggeon solve --lambda 0` may reach a smaller Y.",
                         quote(theory.kernel)));
      }
      if (!interrupted()) {
        run_intercepts(theory, error / 3);
      }
    } catch (const NoSingleExponent&) {
      tell(fmt::format("The kernel {} has a scale of its own, and so no intercepts.",
                       quote(theory.kernel)));
    } catch (const Error& failure) {
      const auto* const refusal = dynamic_cast<const SettingError*>(&failure);
      if (refusal != nullptr && refusal->key() == "lambda") {
        done_.sequel.no_limit[theory.kernel] = split(failure.what(), "\n").front();
        return;
      }
      tell("warning: the report lacks a part at large Y: " + one_line(failure.what()));
      // A library need not hold the code for the walkers.
      done_.lacks_a_part = plan_.options.library.empty();
    }
  }

  /// From the shortest run that has an error, since one that is lost in noise would take long to
  /// give up. Throws SettingError if the kernel has no limit λ → 0.
  [[nodiscard]] bool is_within_reach(const Problem& theory) const {
    Problem far = study_problems(theory).front();
    far.lambda = 0;
    far.rapidities = {std::min(8 / far.alpha_bar, limits::rapidity)};
    Options brief = plan_.options;
    brief.checkpoint.clear();
    brief.time_limit = 1e-3;
    const Result tried = solve(far, brief);
    return tried.stop != Stop::unreliable && tried.estimates[0].error < tried.estimates[0].value;
  }

  void run_walkers(const Problem& theory, double error) {
    const std::vector<Problem> problems = large_rapidity_problems(theory);
    if (problems.empty()) {
      return;
    }
    const auto middle = problems.begin() + paper_transfers.size();
    Options far = part(walkers_ending + std::to_string(population_for(error)), 0.7);
    far.rel_error = error;
    far.walkers = population_for(error);
    add(scan({problems.begin(), middle}, far, console_observer("large Y")));
    if (!interrupted()) {
      Options near = part(overlap_ending, 0.2);
      near.rel_error = std::max(near.rel_error, error / 10);
      add(scan({middle, problems.end()}, near, console_observer("small lambda")));
    }
  }

  void add(const std::vector<Result>& results) {
    done_.results.insert(done_.results.end(), results.begin(), results.end());
  }

  void run_intercepts(const Problem& theory, double error) {
    using enum InterceptState;
    std::vector<InterceptProblem> problems;
    for (const auto& [reggeons, state] :
         {std::pair{2U, ground}, {3, ground}, {3, blv}, {4, ground}}) {
      problems.push_back({reggeons, state, theory.alpha_bar, theory.kernel, theory.kernel_text,
                          theory.parameters});
    }
    Options options = part(intercepts_ending, 1);
    options.rel_error = 0;
    options.abs_error = error;
    done_.sequel.intercepts =
        scan_intercepts(problems, options, console_observer("intercepts", ErrorsShown::absolute));
  }

  const PaperPlan& plan_;
  Stopwatch clock_;
  PaperResults done_;
};

} // namespace

PaperResults run_plan(const PaperPlan& plan) {
  return PaperRun(plan).run();
}

} // namespace reggeon::cli
