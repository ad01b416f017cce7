// The parts of the module reggeon._core.
#pragma once

#include "fork_gate.hpp"

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace reggeon {

namespace py = pybind11;

using Unlocked = py::call_guard<py::gil_scoped_release, ForkGate::Inside>;

void define_diagrams(py::module_& core);
void define_exact(py::module_& core);

} // namespace reggeon
