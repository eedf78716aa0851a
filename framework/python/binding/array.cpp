// The one file that uses NumPy's C interface. That makes an array several times faster than the
// buffer protocol does, and there is one for each evaluation.
#include "python/binding/array.hpp"

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#include <numpy/arrayobject.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace deft::python {
namespace {

template <class... Sizes>
PyObject* uninitialised(Sizes... sizes) {
  const std::array shape{static_cast<npy_intp>(sizes)...};
  return PyArray_SimpleNew(static_cast<int>(shape.size()), shape.data(), NPY_DOUBLE);
}

PyObject* converted(nb::handle object, int axes) {
  return PyArray_FromAny(object.ptr(), PyArray_DescrFromType(NPY_DOUBLE), axes, axes,
                         NPY_ARRAY_IN_ARRAY, nullptr);
}

}  // namespace

void Array::import_numpy() {
  if (PyArray_ImportNumPyAPI() != 0) throw nb::python_error();
}

Array::Array(PyObject* made) : object_(nb::steal(made)) {
  if (made == nullptr) throw nb::python_error();
  auto* array = reinterpret_cast<PyArrayObject*>(made);
  rows_ = static_cast<std::size_t>(PyArray_DIM(array, 0));
  columns_ = PyArray_NDIM(array) == 1 ? 1 : static_cast<std::size_t>(PyArray_DIM(array, 1));
  numbers_ = {static_cast<double*>(PyArray_DATA(array)), rows_ * columns_};
}

Array::Array(std::size_t size) : Array(uninitialised(size)) {}

Array::Array(std::size_t rows, std::size_t columns) : Array(uninitialised(rows, columns)) {}

Array::Array(Values numbers) : Array(numbers.size()) {
  std::copy(numbers.begin(), numbers.end(), numbers_.begin());
}

Array::Array(Batch rows, std::size_t columns) : Array(rows.size(), columns) {
  auto next = numbers_.begin();
  for (const Values row : rows) next = std::copy(row.begin(), row.end(), next);
}

Array Array::vector(nb::handle object) { return Array(converted(object, 1)); }

Array Array::matrix(nb::handle object) { return Array(converted(object, 2)); }

Array Array::matrix(nb::handle object, std::size_t columns) {
  Array array = matrix(object);
  if (array.columns_ != columns) throw std::invalid_argument("an array has the wrong width");
  return array;
}

}  // namespace deft::python
