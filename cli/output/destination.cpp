#include "cli/output/destination.hpp"

#include "cli/console.hpp"
#include "cli/output/description.hpp"
#include "cli/output/formats.hpp"
#include "cli/report/report.hpp"
#include "model/kernel_file.hpp"
#include "runtime/execution/team.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon::cli {
namespace {

std::string formatted(const std::vector<Result>& results, const std::string& format) {
  if (format == "json") {
    return to_json(results);
  }
  if (format == "csv") {
    return to_csv(results);
  }
  return format == "hepdata" ? to_hepdata(results) : to_table(results);
}

} // namespace

void warn_of_extension(const std::string& output, bool format_is_given,
                       const std::map<std::string, std::string>& formats) {
  const auto implied = formats.find(lower_case(std::filesystem::path(output).extension().string()));
  if (!format_is_given && implied != formats.end()) {
    tell(fmt::format("warning: {} gets plain text, since its name does not choose the format. Add "
                     "--format {}.",
                     quote(output), implied->second));
  }
}

void check_destination(const Settings& settings, std::vector<std::string> inputs) {
  inputs.push_back(settings.text("checkpoint"));
  inputs.push_back(settings.text("library"));
  if (!is_built_in(settings.text("kernel"), settings.text("kernel"))) {
    inputs.push_back(settings.text("kernel"));
  }
  std::erase(inputs, "");
  warn_of_extension(
      settings.text("output"), settings.has("format"),
      {{".json", "json"}, {".csv", "csv"}, {".yaml", "hepdata"}, {".yml", "hepdata"}});
  on_leader([&] {
    const std::string output = settings.text("output");
    for (const std::string& input : inputs) {
      if (!output.empty() && same_file(output, input)) {
        throw InputError(fmt::format("the output would replace {}, which this run reads. Choose "
                                     "another --output.",
                                     quote(input)));
      }
    }
    // First, since the output may lie in this folder.
    if (const std::string folder = settings.text("figures"); !folder.empty()) {
      // The report's own results.json or results.csv would hold the same text as the output.
      if (std::filesystem::path(output).filename() != "results." + settings.text("format")) {
        inputs.push_back(output);
      }
      prepare_report(folder, inputs);
    }
    if (!output.empty()) {
      check_writable(output);
    }
    return std::string();
  });
}

void publish(const std::vector<Result>& results, const Settings& settings) {
  if (team_rank() != 0) {
    return;
  }
  deliver(formatted(results, settings.text("format")), settings.text("output"));
  tell_misses(results, labels_of(results), settings);
  if (const std::string folder = settings.text("figures"); !folder.empty()) {
    write_report(results, folder, results.front().options.title);
  }
}

void tell_misses(const std::vector<Result>& runs, const std::vector<std::string>& labels,
                 const Settings& settings) {
  const auto missed = std::ranges::find(runs, false, &Result::converged);
  if (settings.has("output") || (settings.has("format") && settings.text("format") != "table")) {
    tell_each_miss(runs, labels);
  } else if (missed != runs.end() && !streams_are_joined()) {
    std::string reason = name_of(missed->stop);
    std::ranges::replace(reason, '_', ' ');
    tell(fmt::format("The error target was missed ({}).", reason));
  }
}

void tell_each_miss(const std::vector<Result>& runs, const std::vector<std::string>& labels) {
  for (std::size_t at = 0; at < runs.size(); ++at) {
    if (!runs[at].converged()) {
      tell((labels[at].empty() ? "" : labels[at] + ": ") + stop_reason(runs[at]));
    }
  }
}

} // namespace reggeon::cli
