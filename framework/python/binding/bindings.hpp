// What each file adds to the module deft._core. deft/_core.pyi describes the result.
#pragma once

#include <string>

#include "python/binding/interpreter.hpp"

namespace deft::python {

void bind_benchmark(nb::module_& module);
void bind_compiled_function(nb::module_& module);
void bind_evolution(nb::module_& module);
void bind_experiment(nb::module_& module);
void bind_problem(nb::module_& module);
void bind_search(nb::module_& module);

/// Text that may hold a path comes as bytes, since a file's name need not be UTF-8.
inline std::string text_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

}  // namespace deft::python
