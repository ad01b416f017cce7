#include "cli/cross_section/publishing.hpp"

#include "api/cross_section/stored.hpp"
#include "cli/console.hpp"
#include "cli/cross_section/figures.hpp"
#include "cli/cross_section/formats.hpp"
#include "cli/output/destination.hpp"
#include "cli/report/html.hpp"
#include "cli/report/report.hpp"
#include "model/cross_section.hpp"
#include "runtime/execution/team.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon::cli {
namespace {

std::vector<Result> runs_of(const std::vector<CrossSection>& results) {
  std::vector<Result> runs;
  std::ranges::transform(results, std::back_inserter(runs), run_of);
  return runs;
}

std::string formatted(const std::vector<CrossSection>& results, const std::string& format) {
  if (format == "json") {
    return cross_sections_to_json(results);
  }
  if (format == "csv") {
    return cross_section_csv(results);
  }
  return format == "hepdata" ? cross_section_hepdata(results) : cross_section_table(results);
}

std::string number_section(const std::vector<CrossSection>& results) {
  const std::vector<std::string> labels = labels_of(results);
  std::string text =
      "<h2>Numbers</h2>\n<p>An error is one standard deviation and the systematic "
      "error of the method, in quadrature. It leaves out that of the model. "
      "<code>results.json</code> and <code>results.csv</code> hold every digit.</p>\n";
  for (std::size_t at = 0; at < results.size(); ++at) {
    const CrossSection& result = results[at];
    const Result run = run_of(result);
    text += fmt::format(
        "<details{}><summary>{}. {}<small>{}</small></summary>\n{}<p>{}{} {}</p>\n{}</details>\n",
        results.size() == 1 ? " open" : "", at + 1, html::escape(result.reaction),
        html::escape(labels[at]), html::setting_table(settings_of(result), result.options.title),
        result.unit.empty() ? "" : fmt::format("The unit is {}. ", typeset(result.unit)),
        html::escape(stop_reason(run)), html::escape(run_summary(run)),
        html::number_table(point_grid(result, "±")));
  }
  return text;
}

} // namespace

std::vector<std::string> data_files(const Settings& settings) {
  return split(settings.text("data"), "\n");
}

std::vector<MeasuredPoints> read_measured_points(const Settings& settings,
                                                 const std::string& quantity) {
  const Measured measured = parse_measured(quantity);
  const bool has_t = measured.kind == Measured::Kind::dsigma_dt;
  const Abscissa usual =
      measured.kind == Measured::Kind::cosine ? Abscissa::rapidity : Abscissa::energy;
  std::vector<MeasuredPoints> all;
  for (const std::string& path : data_files(settings)) {
    for (const MeasuredPoints& points :
         parse_measured_points(read_file(path, limits::text_bytes), path, measured.unit(),
                               has_t ? Abscissa::t : usual)) {
      if (points.abscissa == Abscissa::t && !has_t) {
        throw InputError(
            fmt::format("{}: points against t need --quantity dsigma_dt.", quote(path)));
      }
      all.push_back(points);
    }
  }
  return all;
}

void write_cross_section_report(const std::vector<CrossSection>& results,
                                const std::vector<MeasuredPoints>& measured,
                                const std::filesystem::path& folder, const std::string& title) {
  deliver(cross_sections_to_json(results), folder / json_file);
  write_file(folder / csv_file, cross_section_csv(results));
  Plotter plotter(folder, title);
  const std::vector<Result> runs = runs_of(results);
  const std::string body = html::cautions(runs, labels_of(results)) + "<h2>Figures</h2>\n" +
                           html::gallery(cross_section_figures(results, measured), plotter) +
                           number_section(results);
  const std::string& reaction = results.front().reaction;
  const bool one_reaction = std::ranges::all_of(
      results, [&](const CrossSection& result) { return result.reaction == reaction; });
  const std::string heading = one_reaction ? reaction : "Cross sections";
  finish_report(html::page(title.empty() ? heading : title, body, runs.front()), plotter, folder);
}

Exit publish_cross_sections(const std::vector<CrossSection>& results,
                            const std::vector<MeasuredPoints>& measured, const Settings& settings) {
  const std::vector<Result> runs = runs_of(results);
  if (team_rank() == 0) {
    deliver(formatted(results, settings.text("format")), settings.text("output"));
    tell_misses(runs, labels_of(results), settings);
    if (const std::string folder = settings.text("figures"); !folder.empty()) {
      write_cross_section_report(results, measured, folder, results.front().options.title);
    }
  }
  return exit_status(runs);
}

} // namespace reggeon::cli
