// The parts of the module reggeon._core.
#pragma once

#include "fork_gate.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"

#include <reggeon/reggeon.hpp>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

namespace py = pybind11;

using Unlocked = py::call_guard<py::gil_scoped_release, ForkGate::Inside>;

/// Stored results, one run each.
using Texts = std::vector<std::string>;

/// Called without the GIL. What Python raises during the run, from a signal or from a warning made
/// an error, is held back until the run has ended in order and saved its checkpoint.
Texts observed(const py::function& warn, const std::function<Texts(const Observer&)>& run);

/// The stored form of one kind of result.
template <class Run> struct StoredForm {
  std::string (*to_json)(const std::vector<Run>&);
  std::vector<Run> (*from_json)(std::string_view);
  Run (*merge)(const std::vector<Run>&);

  [[nodiscard]] Texts each_as_json(const std::vector<Run>& results) const {
    Texts texts;
    for (const Run& result : results) {
      texts.push_back(to_json({result}));
    }
    return texts;
  }

  [[nodiscard]] std::vector<Run> all_from_json(const Texts& texts) const {
    std::vector<Run> results;
    for (const std::string& text : texts) {
      results.push_back(from_json(text).front());
    }
    return results;
  }

  /// The functions `merge`, `save` and `load`, each with this ending to its name.
  void define(py::module_& core, const std::string& ending) const {
    core.def(("merge" + ending).c_str(),
             [*this](const Texts& runs) { return to_json({merge(all_from_json(runs))}); },
             Unlocked());
    core.def(("save" + ending).c_str(),
             [*this](const Texts& runs, const std::string& path) {
               write_file(path, to_json(all_from_json(runs)));
             },
             Unlocked());
    core.def(("load" + ending).c_str(),
             [*this](const std::string& path) {
               return each_as_json(from_json(read_file(path, limits::stored_bytes)));
             },
             Unlocked());
  }
};

void define_cross_sections(py::module_& core);
void define_diagrams(py::module_& core);
void define_exact(py::module_& core);
void define_intercepts(py::module_& core);

} // namespace reggeon
