#include <exception>

#include "host/config/host.hpp"
#include "host/platform/platform.hpp"
#include "host/support/error.hpp"
#include "minimize/support/python_helper.hpp"
#include "python/binding/array.hpp"
#include "python/binding/bindings.hpp"

namespace deft::python {
namespace {

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const BadInput& error) {
    PyErr_Format(PyExc_ValueError, "%s", error.what());
  }
}

void define(nb::module_& module) {
  Array::import_numpy();
  // A daemon thread's objects are still there at exit, and that is no fault.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  module.attr("version") = DEFT_VERSION;
  module.def("installation", [] { return nb::bytes(installation().c_str()); });
  module.def("allowed_cores", platform::allowed_cores);
  module.def("die_with_parent", platform::die_with_parent);
  module.def("loaded_libraries", [] { return nb::bytes(platform::loaded_libraries().c_str()); });
  module.def("set_interpreter",
             [](const nb::bytes& path) { helper_interpreter() = text_of(path); });
  bind_benchmark(module);
  bind_compiled_function(module);
  bind_evolution(module);
  bind_experiment(module);
  bind_problem(module);
  bind_search(module);
}

}  // namespace
}  // namespace deft::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): nanobind's signature
NB_MODULE(_core, module) { deft::python::define(module); }
