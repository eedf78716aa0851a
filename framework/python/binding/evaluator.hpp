// Calls to a user's function and constraints.
#pragma once

#include <deft/minimize.hpp>

#include <cstddef>
#include <span>

#include "python/binding/array.hpp"

namespace deft::python {

/// The C++ side of deft._objective.Objective. Every use needs the interpreter's lock.
class Evaluator {
 public:
  explicit Evaluator(nb::handle objective);

  double value(Values x) const;
  /// With no points it calls nothing.
  void evaluate(Batch points, std::span<double> values) const;

  bool constrained() const { return !violations_.is_none(); }
  /// A row for each point, with a column for each constraint. There must be a point.
  Array violations(Batch points) const;

 private:
  nb::object function_;
  bool takes_batches_;
  nb::object to_number_;
  nb::object violations_;
};

}  // namespace deft::python
