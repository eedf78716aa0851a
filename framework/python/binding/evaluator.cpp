#include "python/binding/evaluator.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "minimize/core/model.hpp"
#include "minimize/fit/row_formula.hpp"

namespace deft::python {
namespace {

void require_row_each(const Array& returned, Batch points) {
  if (returned.rows() != points.size()) throw std::logic_error("expected a row for each point");
}

}  // namespace

Evaluation evaluation_from(nb::handle residuals, bool are_wanted) {
  const Array array = Array::vector(residuals);
  Evaluation evaluation{sum_of_squares(array.numbers())};
  if (are_wanted || array.rows() <= Squares::many) {
    evaluation.residuals.assign(array.numbers().begin(), array.numbers().end());
  }
  return evaluation;
}

PythonEvaluator::PythonEvaluator(nb::handle objective)
    : function_(objective.attr("function")),
      takes_batches_(nb::cast<bool>(objective.attr("takes_batches"))),
      gives_residuals_(nb::cast<bool>(objective.attr("gives_residuals"))),
      to_number_(objective.attr("to_number")),
      constraints_(objective.attr("constraints")) {
  nb::try_cast(function_, compiled_);
}

Evaluator::Portion PythonEvaluator::portion() const {
  return takes_batches_ || (is_compiled() && compiled_->has_threads()) ? Portion::batch
                                                                       : Portion::any;
}

void PythonEvaluator::evaluate(Batch points, BatchResults& results,
                               const std::string& /*folder*/) const {
  if (needs_interpreter()) {
    const Locked locked;
    fill_constraints(points, results);
    if (gives_residuals_) return fill_residuals(points, results);
    if (!is_compiled()) return fill_values(points, results);
  }
  fill_values(points, results);
}

double PythonEvaluator::value(Values x) const {
  if (is_compiled()) return compiled_->value(x);
  nb::object returned = call(function_, {Array(x).ptr()});
  if (!nb::isinstance<nb::float_>(returned)) returned = call(to_number_, {returned.ptr()});
  return PyFloat_AsDouble(returned.ptr());
}

void PythonEvaluator::fill_constraints(Batch points, BatchResults& results) const {
  if (constraints_.is_none()) return;
  const Array returned = Array::matrix(call(constraints_, {Array(points, points[0].size()).ptr()}),
                                       results.outputs.rows().dimension());
  require_row_each(returned, points);
  for (std::size_t k = 0; k < points.size(); ++k) {
    std::ranges::copy(returned[k], results.outputs[k].begin());
  }
}

void PythonEvaluator::fill_values(Batch points, BatchResults& results) const {
  if (is_compiled()) {
    compiled_->fill_values(points, results);
  } else if (!takes_batches_) {
    for (std::size_t& k = results.finished; k < points.size(); ++k) {
      results.values[k] = value(points[k]);
    }
  } else if (!points.empty()) {
    const Array returned = Array::vector(call(function_, {Array(points, points[0].size()).ptr()}));
    require_row_each(returned, points);
    std::ranges::copy(returned.numbers(), results.values.begin());
  }
}

/// A function that takes batches returns a list with an array for each point.
void PythonEvaluator::fill_residuals(Batch points, BatchResults& results) const {
  const nb::object all =
      takes_batches_ ? call(function_, {Array(points, points[0].size()).ptr()}) : nb::none();
  for (std::size_t& k = results.finished; k < points.size(); ++k) {
    const nb::object own =
        takes_batches_ ? nb::object(all[k]) : call(function_, {Array(points[k]).ptr()});
    Evaluation evaluation = evaluation_from(own, results.wants_residuals(k));
    results.values[k] = evaluation.value;
    results.set_residuals(k, std::move(evaluation.residuals));
  }
}

}  // namespace deft::python
