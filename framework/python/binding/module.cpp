#include <exception>

#include "host/config/host.hpp"
#include "host/support/error.hpp"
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
