#include "cli/intercept/publishing.hpp"

#include "cli/console.hpp"
#include "cli/intercept/figures.hpp"
#include "cli/intercept/formats.hpp"
#include "cli/output/destination.hpp"
#include "cli/report/html.hpp"
#include "cli/report/report.hpp"
#include "runtime/execution/team.hpp"
#include "support/files.hpp"

#include <fmt/format.h>

namespace reggeon::cli {
namespace {

std::string formatted(const std::vector<Intercept>& results, const std::string& format) {
  if (format == "json") {
    return intercepts_to_json(results);
  }
  if (format == "csv") {
    return intercept_csv(results);
  }
  return format == "hepdata" ? intercept_hepdata(results) : intercept_table(results);
}

} // namespace

std::string intercept_details(const std::vector<Intercept>& results) {
  const std::vector<std::string> labels = labels_of(results);
  std::string text;
  for (std::size_t at = 0; at < results.size(); ++at) {
    const Intercept& result = results[at];
    const Slope& omega = result.omega_over_alpha_bar;
    text += fmt::format(
        "<details{}><summary>{}<small>{}</small></summary>\n{}<p>ω/ᾱ = {}, and the intercept 1 + ω "
        "= {}. {} {} {}</p>\n{}</details>\n",
        results.size() == 1 ? " open" : "", headline(result.problem), html::escape(labels[at]),
        html::setting_table(settings_of(result), result.run.options.title),
        with_error({omega.value, omega.error}, "±"), with_error(result.intercept(), "±"),
        settling_text(result, "±"), html::escape(stop_reason(result.run)),
        html::escape(run_summary(result.run)), html::number_table(step_grid(result, "±")));
  }
  return text;
}

void write_intercept_report(const std::vector<Intercept>& results,
                            const std::filesystem::path& folder, const std::string& title) {
  deliver(intercepts_to_json(results), folder / json_file);
  write_file(folder / csv_file, intercept_csv(results));
  Plotter plotter(folder, title);
  const std::string body = html::cautions(runs_of(results), labels_of(results)) +
                           "<h2>Figures</h2>\n" +
                           html::gallery(intercept_figures(results), plotter) +
                           "<h2>Numbers</h2>\n" + intercept_details(results);
  const std::string heading = results.size() == 1 ? headline(results[0].problem) : "Intercepts";
  finish_report(html::page(title.empty() ? heading : title, body, results.front().run), plotter,
                folder);
}

Exit publish_intercepts(const std::vector<Intercept>& results, const Settings& settings) {
  const std::vector<Result> runs = runs_of(results);
  if (team_rank() == 0) {
    deliver(formatted(results, settings.text("format")), settings.text("output"));
    tell_misses(runs, labels_of(results), settings);
    if (const std::string folder = settings.text("figures"); !folder.empty()) {
      write_intercept_report(results, folder, runs.front().options.title);
    }
  }
  return exit_status(runs);
}

} // namespace reggeon::cli
