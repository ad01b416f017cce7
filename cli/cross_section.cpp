// reggeon cross-section: a process in picobarns.
#include "api/cross_section/settings.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/cross_section/publishing.hpp"
#include "cli/output/destination.hpp"
#include "model/process_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace reggeon::cli {
namespace {

std::string process_list() {
  std::string text;
  for (const ProcessSummary& process : processes()) {
    std::vector<std::string> parameters;
    parameters.reserve(process.parameters.size());
    for (const auto& [name, value] : process.parameters) {
      parameters.push_back(fmt::format("{}={}", name, value));
    }
    text +=
        fmt::format("{0:<18}{1}, by {2} exchange\n{3:<18}quantities: {4}\n{3:<18}{5}\n",
                    process.name, process.reaction, process.reggeons == 2 ? "pomeron" : "odderon",
                    "", process.quantities, fmt::join(parameters, " "));
  }
  return text + "\nRun one, as in: reggeon cross-section gamma-gamma-etac --energy 5,10,20\n"
                "With --show it prints its file instead, for you to change and run.\n";
}

Exit run(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  if (!settings.has("process")) {
    if (!arguments.flags.empty()) {
      throw InputError("name a process, or a process file. `reggeon cross-section` lists them.");
    }
    deliver(process_list(), "");
    return Exit::done;
  }
  const Observer observer = console_observer();
  const std::vector<CrossSectionProblem> problems = cross_section_problems(settings);
  std::vector<std::string> inputs = data_files(settings);
  for (const std::string& path : {arguments.positionals.front(), settings.text("process")}) {
    if (is_file(path)) {
      inputs.push_back(path);
    }
  }
  if (settings.has("data") && !settings.has("figures")) {
    throw InputError("--data lays points over the figures, so it needs --figures DIR.");
  }
  const Options options = cross_section_options(settings);
  const auto measured = read_measured_points(settings, problems.front().quantity);
  if (arguments.has("show")) {
    if (settings.has("output")) {
      throw InputError("--show prints to standard output. To save that, write > FILE.");
    }
    deliver(problems.front().process_text, "");
    return Exit::done;
  }
  check_destination(settings, inputs);
  const std::vector<CrossSection> results = scan_cross_sections(problems, options, observer);
  const Exit status = publish_cross_sections(results, measured, settings);
  return scan_status(status, results.size(), problems.size());
}

} // namespace

Command cross_section_command() {
  return {.name = "cross-section",
          .summary = "Compute the cross section of a process, in picobarns",
          .example = "reggeon cross-section\n"
                     "reggeon cross-section mueller-navelet --energy 50,100,200",
          .positionals = Positionals::process,
          .positional = {"name", "PROCESS",
                         "A built-in process, a process file, or a run card that names one. "
                         "Without it, the built-in ones are listed"},
          .flags = {{"show", "", "Print the process file, and compute nothing"},
                    {"set", "NAME=LIST",
                     "A parameter of the process or of the kernel; may be repeated"},
                    {"rel-error", "X", "The relative error to reach at every point (default 0.01)"},
                    {"method", "NAME", "walkers, or auto: the limit of no cutoff needs them"}},
          .settings = setting_keys(Calculation::cross_section),
          .run = run,
          .calculation = Calculation::cross_section,
          .shares_work = true};
}

} // namespace reggeon::cli
