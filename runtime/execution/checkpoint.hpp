// The tallies of a run, kept in a file. docs/clusters.md gives the format.
#pragma once

#include "runtime/stopwatch.hpp"
#include "runtime/tally.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

/// One tally for each problem, and the settings that they are tallies of.
std::string checkpoint_text(const std::vector<Problem>& problems, const Options& options,
                            const std::vector<Tally>& tallies);

/// Throws InputError if the text is damaged, or was written for other problems, another seed or
/// another sequence.
std::vector<Tally> parse_checkpoint(std::string_view text, const std::vector<Problem>& problems,
                                    const Options& options);

/// Holds the tallies of a run, and keeps them in `options.checkpoint` if that is set. Under MPI
/// only the leader touches the file.
class Checkpoint {
public:
  /// Resumes from the file if it exists. Throws InputError, and then leaves the file as it is.
  Checkpoint(const std::vector<Problem>& problems, const Options& options);

  Tally& tally(std::size_t problem) { return tallies_.at(problem); }

  /// Gives the reason if the file could not be written; the previous one is then still there.
  [[nodiscard]] std::string save();
  /// The same, if a few seconds have passed since the last time.
  [[nodiscard]] std::string save_if_due();

private:
  const std::vector<Problem>& problems_;
  const Options& options_;
  std::vector<Tally> tallies_;
  Stopwatch clock_;
  /// The first step is saved, so that a full disk shows at once.
  double due_ = 0;
};

} // namespace reggeon
