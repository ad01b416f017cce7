#include "cli/report/report.hpp"

#include "cli/console.hpp"
#include "cli/intercept/formats.hpp"
#include "cli/output/description.hpp"
#include "cli/output/formats.hpp"
#include "cli/report/html.hpp"
#include "cli/report/plots.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon::cli {

void prepare_report(const std::filesystem::path& folder, const std::vector<std::string>& keep) {
  prepare_folder(folder);
  for (const char* const name : {page_file, json_file, csv_file}) {
    check_writable(folder / name);
    for (const std::string& path : keep) {
      if (!path.empty() && same_file(path, folder / name)) {
        throw InputError(
            fmt::format("the report would replace {}. Choose another folder.", quote(path)));
      }
    }
  }
}

void write_report(const std::vector<Result>& results, const std::filesystem::path& folder,
                  const std::string& title, const Sequel& sequel) {
  deliver(to_json(results, sequel), folder / json_file);
  write_file(folder / csv_file, to_csv(results));

  Plotter plotter(folder, title);
  const std::vector<Study> studies = find_studies(results, sequel);
  std::string heading = "The odderon Green function from the BKP equation";
  std::string body = html::cautions(results) +
                     html::cautions(runs_of(sequel.intercepts), labels_of(sequel.intercepts));
  if (studies.empty()) {
    const auto differs = [&](const Result& result) {
      return headline(result.problem) != headline(results.front().problem);
    };
    heading = std::ranges::any_of(results, differs) ? "Solutions of the BKP equation"
                                                    : headline(results.front().problem);
    body += "<h2>Figures</h2>\n" + html::gallery(general_figures(results), plotter);
  } else {
    body = html::paper_sections(studies, sequel, body, plotter);
  }
  body += html::tables(results);
  finish_report(html::page(title.empty() ? heading : title, body, results.front()), plotter,
                folder);
}

void finish_report(const std::string& page, const Plotter& plotter,
                   const std::filesystem::path& folder) {
  write_file(folder / page_file, page);
  if (plotter.gnuplot_is_missing()) {
    tell("warning: gnuplot was not found, so there are no pictures; their data and scripts are "
         "kept. Install it (Debian: gnuplot-nox), then run `reggeon report` on results.json.");
  }
  tell(fmt::format("The report is {}.", quote((folder / page_file).string())));
  if (!plotter.failures().empty()) {
    throw Error(fmt::format("gnuplot failed on {}. The data, the scripts and the page are written.",
                            fmt::join(plotter.failures(), ", ")));
  }
}

} // namespace reggeon::cli
