// For ThreadSanitizer: solves each card on four threads and, at the same time, on one.
#include "api/settings.hpp"

#include <fmt/format.h>

#include <future>
#include <span>

int main(int argc, char** argv) {
  using namespace reggeon;
  for (const char* card : std::span(argv, static_cast<std::size_t>(argc)).subspan(1)) {
    Settings settings;
    settings.read_card(card);
    const auto value_on = [&settings](std::size_t threads) {
      Options options;
      options.rel_error = 0.05;
      options.threads = threads;
      return solve(settings.problems().front(), options).estimates.back().value;
    };
    auto shared = std::async(std::launch::async, value_on, std::size_t{4});
    const bool same = value_on(1) == shared.get();
    fmt::print("{}: {} digits\n", card, same ? "the same" : "other");
    if (!same) {
      return 1;
    }
  }
}
