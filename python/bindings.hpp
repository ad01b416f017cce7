// The parts of the module reggeon._core.
#pragma once

#include "fork_gate.hpp"

#include <reggeon/reggeon.hpp>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>
#include <string>
#include <vector>

namespace reggeon {

namespace py = pybind11;

using Unlocked = py::call_guard<py::gil_scoped_release, ForkGate::Inside>;

/// Stored results, one run each.
using Texts = std::vector<std::string>;

/// Called without the GIL. What Python raises during the run, from a signal or from a warning made
/// an error, is held back until the run has ended in order and saved its checkpoint.
Texts observed(const py::function& warn, const std::function<Texts(const Observer&)>& run);

void define_cross_sections(py::module_& core);
void define_diagrams(py::module_& core);
void define_exact(py::module_& core);

} // namespace reggeon
