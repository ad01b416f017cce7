#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output/destination.hpp"
#include "cli/output/wording.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

namespace reggeon::cli {
namespace {

/// The library does not know the files, so this looks for two that it refuses to combine.
std::string culprits(const std::vector<Result>& runs, const std::vector<std::string>& paths) {
  std::size_t later = 1;
  try {
    for (Result so_far = runs[0]; later < runs.size(); ++later) {
      so_far = merge({so_far, runs[later]});
    }
  } catch (const InputError&) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      try {
        merge({runs[earlier], runs[later]});
      } catch (const InputError&) {
        return quote(paths[earlier]) + " with " + quote(paths[later]);
      }
    }
  }
  return quote(paths[std::min(later, paths.size() - 1)]);
}

/// The runs of each point of the scan, in the order of the files.
std::vector<std::vector<Result>> read_points(const std::vector<std::string>& paths) {
  std::vector<std::vector<Result>> points;
  for (const std::string& path : paths) {
    std::vector<Result> results = read_results(path);
    if (!points.empty() && results.size() != points.size()) {
      throw InputError(fmt::format("cannot merge {} with {}: they hold {} and {} problems. Scans "
                                   "are merged point by point, so each file needs them all.",
                                   quote(paths[0]), quote(path), points.size(), results.size()));
    }
    points.resize(results.size());
    for (std::size_t at = 0; at < results.size(); ++at) {
      points[at].push_back(std::move(results[at]));
    }
  }
  return points;
}

Exit run_merge(const Arguments& arguments) {
  const std::vector<std::string>& paths = arguments.positionals;
  if (paths.empty()) {
    throw InputError("merge needs the files that `reggeon solve --format json` wrote.");
  }
  const auto points = read_points(paths);
  std::vector<Result> merged;
  for (const std::vector<Result>& runs : points) {
    try {
      merged.push_back(merge(runs));
    } catch (const InputError& error) {
      const std::string where =
          points.size() > 1 ? fmt::format(" at point {} of the scan", merged.size() + 1) : "";
      throw InputError(
          fmt::format("cannot merge {}{}: {}", culprits(runs, paths), where, error.what()));
    }
    if (arguments.settings.has("title")) {
      merged.back().options.title = arguments.settings.text("title");
    }
    for (const std::string& warning : merged.back().warnings) {
      tell("warning: " + one_line(warning));
    }
  }
  check_destination(arguments.settings, paths);
  publish(merged, arguments.settings);
  return exit_status(merged) == Exit::done ? Exit::done : Exit::target_missed;
}

} // namespace

Command merge_command() {
  return {.name = "merge",
          .summary = "Combine runs of one problem that have different seeds",
          .example = "for seed in 1 2; do\n"
                     R"(reggeon solve --top "10,0 -20,0 14,0" --bottom "20,0 -25,0 9,0" )"
                     "--rapidity 3 --seed $seed --format json --output run$seed.json\n"
                     "done\n"
                     "reggeon merge run1.json run2.json",
          .positionals = Positionals::many,
          .positional = {"results", "RESULT...", "Files written with --format json"},
          .flags = {},
          .settings = {"format", "output", "figures", "title"},
          .run = run_merge};
}

} // namespace reggeon::cli
