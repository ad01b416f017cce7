#include "cli/report/report.hpp"
#include "cli/command.hpp"
#include "cli/output/destination.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

namespace reggeon::cli {
namespace {

Exit run_report(const Arguments& arguments) {
  std::vector<std::string> paths = arguments.positionals;
  if (paths.empty()) {
    throw InputError("report needs the files that `reggeon solve --format json` wrote.");
  }
  std::vector<Result> results;
  for (const std::string& path : paths) {
    const std::vector<Result> more = read_results(path);
    results.insert(results.end(), more.begin(), more.end());
  }
  if (results.size() > limits::scan_size) {
    throw InputError(fmt::format("a report holds at most {} results, and these files have {}. "
                                 "Merge the runs of one problem first.",
                                 limits::scan_size, results.size()));
  }
  const std::filesystem::path folder = arguments.value("out").value_or("report");
  // A report may be drawn again from its own data.
  if (paths.size() == 1 && same_file(paths[0], folder / json_file)) {
    paths.clear();
  }
  prepare_report(folder, paths);
  write_report(results, folder,
               arguments.settings.has("title") ? arguments.settings.text("title")
                                               : results.front().options.title);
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
          .settings = {"title"},
          .run = run_report};
}

} // namespace reggeon::cli
