// What `tree` and `audit` share: they look at one word, or at a whole order.
#pragma once

#include "cli/command.hpp"

#include <cstddef>
#include <optional>
#include <string>

namespace reggeon::cli {

struct Subject {
  /// Its word is empty if `rungs` is given.
  Problem problem;
  std::optional<std::size_t> rungs;
  /// A file that can be written, or empty for standard output.
  std::string output;
};

/// From the word, the card or `--rungs`, and the settings. Throws InputError.
Subject read_subject(const Arguments& arguments);

} // namespace reggeon::cli
