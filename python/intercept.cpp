// Intercepts for Python.
#include "api/intercept/stored.hpp"
#include "bindings.hpp"

namespace reggeon {
namespace {

constexpr StoredForm<Intercept> stored{intercepts_to_json, intercepts_from_json, merge_intercepts};

Texts run_scan(const Settings& settings, const py::function& warn) {
  return observed(warn, [&](const Observer& observer) {
    return stored.each_as_json(
        scan_intercepts(intercept_problems(settings), intercept_options(settings), observer));
  });
}

} // namespace

void define_intercepts(py::module_& core) {
  core.def("intercept_settings", [] { return Settings(Calculation::intercept); });
  core.def("scan_intercepts", run_scan, Unlocked());
  stored.define(core, "_intercepts");
}

} // namespace reggeon
