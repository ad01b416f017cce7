#include "api/intercept/stored.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/cross_section/publishing.hpp"
#include "cli/intercept/publishing.hpp"
#include "cli/output/destination.hpp"
#include "cli/output/stored_files.hpp"
#include "cli/output/wording.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <type_traits>

namespace reggeon::cli {
namespace {

/// The library does not know the files, so this looks for two that it refuses to combine.
template <class Run>
std::string culprits(const std::vector<Run>& runs, const std::vector<std::string>& paths,
                     Run (*merge)(const std::vector<Run>&)) {
  std::size_t later = 1;
  try {
    for (Run so_far = runs[0]; later < runs.size(); ++later) {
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
template <class Run>
std::vector<std::vector<Run>> read_points(StoredFiles& files,
                                          std::vector<Run> (*from_json)(std::string_view)) {
  const std::vector<std::string>& paths = files.paths();
  std::vector<std::vector<Run>> points;
  for (const std::string& path : paths) {
    std::vector<Run> results = files.read(path, from_json);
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

/// What holds the options and the warnings.
template <class Run> auto& record_of(Run& run) {
  if constexpr (std::is_same_v<Run, Intercept>) {
    return run.run;
  } else {
    return run;
  }
}

template <class Run>
std::vector<Run> merge_files(StoredFiles& files, const Settings& settings,
                             std::vector<Run> (*from_json)(std::string_view),
                             Run (*merge)(const std::vector<Run>&)) {
  const auto points = read_points(files, from_json);
  std::vector<Run> merged;
  for (const std::vector<Run>& runs : points) {
    try {
      merged.push_back(merge(runs));
    } catch (const InputError& error) {
      const std::string where =
          points.size() > 1 ? fmt::format(" at point {} of the scan", merged.size() + 1) : "";
      throw InputError(fmt::format("cannot merge {}{}: {}", culprits(runs, files.paths(), merge),
                                   where, error.what()));
    }
    auto& record = record_of(merged.back());
    if (settings.has("title")) {
      record.options.title = settings.text("title");
    }
    for (const std::string& warning : record.warnings) {
      tell("warning: " + one_line(warning));
    }
  }
  return merged;
}

Exit run_merge(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  std::vector<std::string> inputs = arguments.positionals;
  StoredFiles files(inputs, settings, "merge");
  Exit status = Exit::done;
  if (files.kind() == "cross_section") {
    const auto merged =
        merge_files(files, settings, cross_sections_from_json, merge_cross_sections);
    const auto measured = read_measured_points(settings, merged.front().problem.quantity);
    std::ranges::copy(data_files(settings), std::back_inserter(inputs));
    check_destination(settings, inputs);
    status = publish_cross_sections(merged, measured, settings);
  } else if (files.kind() == intercept_kind) {
    const auto merged = merge_files(files, settings, intercepts_from_json, merge_intercepts);
    check_destination(settings, inputs);
    status = publish_intercepts(merged, settings);
  } else {
    const auto merged = merge_files(files, settings, from_json, merge);
    check_destination(settings, inputs);
    publish(merged, settings);
    status = exit_status(merged);
  }
  return status == Exit::done ? Exit::done : Exit::target_missed;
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
          .settings = {"format", "output", "figures", "title", "data"},
          .run = run_merge,
          .calculation = Calculation::cross_section};
}

} // namespace reggeon::cli
