#include "cli/command.hpp"

#include "support/numbers.hpp"

#include <fmt/format.h>

namespace reggeon::cli {

std::optional<std::string> Arguments::value(const std::string& flag) const {
  const auto found = flags.find(flag);
  if (found == flags.end() || found->second.empty()) {
    return std::nullopt;
  }
  return found->second.back();
}

std::optional<std::size_t> Arguments::count(const std::string& flag, std::size_t largest) const {
  const auto text = value(flag);
  try {
    return text ? std::optional(parse_count(*text, largest)) : std::nullopt;
  } catch (const InputError& error) {
    throw InputError(fmt::format("--{}: {}", flag, error.what()));
  }
}

std::string Arguments::choice(const std::string& flag,
                              const std::vector<std::string>& choices) const {
  try {
    return choices[parse_choice(value(flag).value_or(choices.front()), choices)];
  } catch (const InputError& error) {
    throw InputError(fmt::format("--{}: {}", flag, error.what()));
  }
}

} // namespace reggeon::cli
