// Cross sections for Python.
#include "api/cross_section/settings.hpp"
#include "bindings.hpp"

#include <tuple>

namespace reggeon {
namespace {

constexpr StoredForm<CrossSection> stored{cross_sections_to_json, cross_sections_from_json,
                                          merge_cross_sections};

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
          return stored.each_as_json(scan_cross_sections(
              cross_section_problems(settings), cross_section_options(settings), observer));
        });
      },
      Unlocked());
  stored.define(core, "_cross_sections");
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
