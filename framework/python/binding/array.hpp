// NumPy's arrays of doubles. The package checks a user's shapes; the checks here guard memory.
#pragma once

#include <deft/minimize.hpp>

#include <cstddef>
#include <span>

#include "python/binding/interpreter.hpp"

namespace deft::python {

/// Contiguous, row by row. A new one owns its numbers, so Python may keep it or write to it.
class Array {
 public:
  /// Call once, before any other use.
  static void import_numpy();

  explicit Array(std::size_t size);
  Array(std::size_t rows, std::size_t columns);
  explicit Array(Values numbers);
  Array(Batch rows, std::size_t columns);

  /// These throw unless the object converts to that shape.
  static Array vector(nb::handle object);
  static Array matrix(nb::handle object);
  static Array matrix(nb::handle object, std::size_t columns);

  std::span<double> numbers() const { return numbers_; }
  std::size_t rows() const { return rows_; }
  std::span<double> operator[](std::size_t row) const {
    return numbers_.subspan(row * columns_, columns_);
  }

  const nb::object& object() const { return object_; }
  PyObject* ptr() const { return object_.ptr(); }

 private:
  /// Takes over a new reference, or throws the error that a null one stands for.
  explicit Array(PyObject* made);

  nb::object object_;
  std::span<double> numbers_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
};

}  // namespace deft::python
