// The module reggeon._core: settings come in as text, and results go out as their stored JSON.
#include "api/settings.hpp"
#include "bindings.hpp"

#include <exception>
#include <utility>

namespace reggeon {
namespace {

constexpr StoredForm<Result> stored{to_json, from_json, merge};

Texts run_scan(const Settings& settings, const py::function& warn) {
  return observed(warn, [&](const Observer& observer) {
    return stored.each_as_json(scan(settings.problems(), settings.options(), observer));
  });
}

void define_module(py::module_& core) {
  const auto& error = py::register_exception<Error>(core, "Error");
  py::register_exception<InputError>(core, "InputError",
                                     py::make_tuple(error, py::handle(PyExc_ValueError)));

  py::class_<Settings>(core, "Settings")
      .def(py::init())
      .def("set", &Settings::set)
      .def("has", &Settings::has)
      .def("set_kernel_text", &Settings::set_kernel_text)
      .def("read_card", [](Settings& self, const std::string& path) { self.read_card(path); })
      .def("count", [](const Settings& self) { return self.typed_problems().size(); })
      .def("first_parameters",
           [](const Settings& self) { return self.typed_problems().front().parameters; });

  core.def("takes_momenta", [](const std::string& key) {
    const SettingRow* row = find_setting(key, Calculation::solve);
    return row != nullptr && row->field.spelling == Spelling::momenta;
  });
  core.def("is_output", [](const std::string& key) {
    const SettingRow* row = find_setting(key, Calculation::cross_section);
    return row != nullptr && row->role == Role::output;
  });
  core.def("scan", run_scan, Unlocked());
  define_diagrams(core);
  define_exact(core);
  define_cross_sections(core);
  define_intercepts(core);
  core.def("versions", versions);
  stored.define(core, "");
}

} // namespace

Texts observed(const py::function& warn, const std::function<Texts(const Observer&)>& run) {
  std::exception_ptr raised;
  const auto in_python = [&](const std::function<void()>& action) {
    const ForkGate::Paused paused;
    const py::gil_scoped_acquire gil;
    try {
      if (!raised) {
        action();
      }
    } catch (const py::error_already_set&) {
      raised = std::current_exception();
    }
  };
  Observer observer;
  observer.warning = [&](const std::string& message) { in_python([&] { warn(message); }); };
  observer.interrupted = [&] {
    in_python([] {
      if (PyErr_CheckSignals() != 0) {
        throw py::error_already_set();
      }
    });
    return static_cast<bool>(raised);
  };
  Texts results = run(observer);
  if (raised) {
    std::rethrow_exception(raised);
  }
  return results;
}

} // namespace reggeon

PYBIND11_MODULE(_core, core) {
  reggeon::ForkGate::install();
  reggeon::define_module(core);
}
