// What `paper` finds beyond the results of `solve`, and keeps in the same file.
#pragma once

#include <reggeon/intercept.hpp>
#include <reggeon/reggeon.hpp>

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli {

struct Sequel {
  std::vector<Intercept> intercepts;
  /// By kernel: why it has no limit λ → 0.
  std::map<std::string, std::string> no_limit;
};

/// The stored form of the results, with the keys `intercepts` and `no_limit` where there are any.
std::string to_json(const std::vector<Result>& results, const Sequel& sequel);

/// Takes what those keys hold in a stored text, if it has them. Throws InputError.
void read_sequel(std::string_view text, Sequel& sequel);

} // namespace reggeon::cli
