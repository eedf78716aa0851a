// Calls to a user's function and constraints.
#pragma once

#include <cstddef>
#include <span>

#include "minimize/core/evaluator.hpp"
#include "python/binding/array.hpp"
#include "python/binding/compiled_function.hpp"

namespace deft::python {

/// The sum of their squares, and the residuals themselves if they are wanted or are few.
Evaluation evaluation_from(nb::handle residuals, bool are_wanted);

/// The C++ side of deft._objective.Objective. Only `evaluate` works without the interpreter's lock,
/// and all that concerns a compiled function.
class PythonEvaluator final : public Evaluator {
 public:
  explicit PythonEvaluator(nb::handle objective);

  Portion portion() const override;
  bool is_compiled() const { return compiled_ != nullptr; }
  bool needs_interpreter() const { return !is_compiled() || !constraints_.is_none(); }
  void evaluate(Batch points, BatchResults& results, const std::string& folder) const override;

  double value(Values x) const;
  /// The two halves of `evaluate`. With no points, `fill_values` calls nothing.
  void fill_constraints(Batch points, BatchResults& results) const;
  void fill_values(Batch points, BatchResults& results) const;

 private:
  void fill_residuals(Batch points, BatchResults& results) const;

  nb::object function_;
  CompiledFunction* compiled_ = nullptr;  // the function, if it is one
  bool takes_batches_;
  bool gives_residuals_;
  nb::object to_number_;
  nb::object constraints_;
};

}  // namespace deft::python
