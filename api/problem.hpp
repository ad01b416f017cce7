// Checks a problem, and fills in its defaults.
#pragma once

#include "model/chain.hpp"
#include "model/kernel_file.hpp"
#include "model/model.hpp"

#include <reggeon/reggeon.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

/// A problem that is refused because of one setting, so that a message can say where that stands.
class SettingError : public InputError {
public:
  SettingError(std::string_view key, const std::string& message) : InputError(message), key_(key) {}
  [[nodiscard]] const std::string& key() const { return key_; }

private:
  std::string key_;
};

struct CheckedProblem {
  /// As Result::problem has it.
  Problem problem;
  KernelFile kernel;
  Chain chain;
  Word word;
  /// Whether the reggeon cutoff is the user's own, and not the default.
  bool cutoff_chosen = false;
  std::vector<std::string> warnings;

  [[nodiscard]] Bottom bottom() const {
    return observable_of(problem) == Observable::green_function ? Bottom::fixed : Bottom::free;
  }
};

/// These throw SettingError.
CheckedProblem check_problem(const Problem& typed);
void check_options(const Options& options);

/// From `top`, `reggeons` or the impact factors, whichever is there first; otherwise 0.
std::size_t count_reggeons(const Problem& problem, const KernelFile& kernel);

} // namespace reggeon
