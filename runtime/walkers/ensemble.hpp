// The walkers as a Method: independent populations on one model or several, which grow until noise
// and bias together meet the target. docs/walkers.md describes it.
#pragma once

#include "runtime/execution/method.hpp"
#include "runtime/walkers/reduction.hpp"
#include "runtime/walkers/subject.hpp"

#include <reggeon/reggeon.hpp>

#include <memory>
#include <vector>

namespace reggeon::walkers {

class Ensemble : public Method {
public:
  /// One for each result of the reducer. `estimate` has only those with a target.
  [[nodiscard]] virtual std::vector<Estimate> all_results() const = 0;
};

/// `options` are settled. Throws InputError if a population of
/// `options.walkers` does not fit in memory.
std::unique_ptr<Ensemble> make_ensemble(const std::vector<Subject>& subjects, Reducer reducer,
                                        const Options& options);

/// Of independent runs, each with the number of walkers behind it as its weight. Their biases do
/// not average out.
Estimate pool(const std::vector<Estimate>& estimates, const std::vector<double>& weights);

/// Sets the estimates of `merged` from independent runs of its problem.
void merge_walkers(const std::vector<Result>& runs, Result& merged);

} // namespace reggeon::walkers
