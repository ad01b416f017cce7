#include "cli/report/report.hpp"
#include "api/intercept/stored.hpp"
#include "cli/command.hpp"
#include "cli/cross_section/publishing.hpp"
#include "cli/intercept/publishing.hpp"
#include "cli/output/stored_files.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon::cli {
namespace {

template <class Reader> auto read_all(StoredFiles& files, const Reader& from_json) {
  decltype(from_json("")) results;
  for (const std::string& path : files.paths()) {
    const auto more = files.read(path, from_json);
    results.insert(results.end(), more.begin(), more.end());
  }
  if (results.size() > limits::scan_size) {
    throw InputError(fmt::format("a report holds at most {} results, and these files have {}. "
                                 "Merge the runs of one problem first.",
                                 limits::scan_size, results.size()));
  }
  return results;
}

Exit run_report(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  std::vector<std::string> paths = arguments.positionals;
  StoredFiles files(paths, settings, "report");
  const std::filesystem::path folder = arguments.value("out").value_or("report");
  // A report may be drawn again from its own data.
  if (paths.size() == 1 && same_file(paths[0], folder / json_file)) {
    paths.clear();
  }
  std::ranges::copy(data_files(settings), std::back_inserter(paths));
  const auto title_of = [&](const Options& options) {
    return settings.has("title") ? settings.text("title") : options.title;
  };
  if (files.kind() == "cross_section") {
    const auto results = read_all(files, cross_sections_from_json);
    const auto measured = read_measured_points(settings, results.front().problem.quantity);
    prepare_report(folder, paths);
    write_cross_section_report(results, measured, folder, title_of(results.front().options));
  } else if (files.kind() == intercept_kind) {
    const auto results = read_all(files, intercepts_from_json);
    prepare_report(folder, paths);
    write_intercept_report(results, folder, title_of(results.front().run.options));
  } else {
    Sequel sequel;
    const auto results = read_all(files, [&](std::string_view text) {
      std::vector<Result> more = from_json(text);
      read_sequel(text, sequel);
      return more;
    });
    prepare_report(folder, paths);
    write_report(results, folder, title_of(results.front().options), sequel);
  }
  return Exit::done;
}

} // namespace

Command report_command() {
  return {.name = "report",
          .summary = "Draw figures and an HTML page from saved results",
          .example = R"(reggeon solve --top "10,0 -20,0 14,0" --bottom "20,0 -25,0 9,0" )"
                     "--rapidity 1,2,3 --lambda 0.5,1,2 --format json --output scan.json\n"
                     "reggeon report scan.json --out scan-report",
          .positionals = Positionals::many,
          .positional = {"results", "RESULT...", "Files written with --format json"},
          .flags = {{"out", "DIR", "The folder for the page and the figures (default: report)"}},
          .settings = {"title", "data"},
          .run = run_report,
          .calculation = Calculation::cross_section};
}

} // namespace reggeon::cli
