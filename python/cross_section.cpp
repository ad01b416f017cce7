// Cross sections for Python.
#include "api/cross_section/settings.hpp"
#include "bindings.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"

#include <tuple>

namespace reggeon {
namespace {

Texts each_as_json(const std::vector<CrossSection>& results) {
  Texts texts;
  for (const CrossSection& result : results) {
    texts.push_back(cross_sections_to_json({result}));
  }
  return texts;
}

std::vector<CrossSection> all_from_json(const Texts& texts) {
  std::vector<CrossSection> results;
  for (const std::string& text : texts) {
    results.push_back(cross_sections_from_json(text).front());
  }
  return results;
}

} // namespace

void define_cross_sections(py::module_& core) {
  core.def("cross_section_settings", [](const std::string& process, const std::string& text) {
    Settings settings(Calculation::cross_section);
    if (text.empty()) {
      read_process_or_card(settings, process);
    } else {
      settings.set("process", process, "the process");
      settings.set_process_text(text);
    }
    return settings;
  });
  core.def(
      "scan_cross_sections",
      [](const Settings& settings, const py::function& warn) {
        return observed(warn, [&](const Observer& observer) {
          return each_as_json(scan_cross_sections(cross_section_problems(settings),
                                                  cross_section_options(settings), observer));
        });
      },
      Unlocked());
  core.def(
      "merge_cross_sections",
      [](const Texts& runs) {
        return cross_sections_to_json({merge_cross_sections(all_from_json(runs))});
      },
      Unlocked());
  core.def(
      "save_cross_sections",
      [](const Texts& runs, const std::string& path) {
        write_file(path, cross_sections_to_json(all_from_json(runs)));
      },
      Unlocked());
  core.def(
      "load_cross_sections",
      [](const std::string& path) {
        return each_as_json(cross_sections_from_json(read_file(path, limits::stored_bytes)));
      },
      Unlocked());
  core.def("processes", [] {
    py::list all;
    for (const ProcessSummary& process : processes()) {
      all.append(std::tuple(process.name, process.reaction, process.quantities, process.parameters,
                            process.text));
    }
    return all;
  });
}

} // namespace reggeon
