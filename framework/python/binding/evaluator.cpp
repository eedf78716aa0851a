#include "python/binding/evaluator.hpp"

#include <algorithm>
#include <stdexcept>

namespace deft::python {
namespace {

void require_row_each(const Array& returned, Batch points) {
  if (returned.rows() != points.size()) throw std::logic_error("expected a row for each point");
}

}  // namespace

PythonEvaluator::PythonEvaluator(nb::handle objective)
    : function_(objective.attr("function")),
      takes_batches_(nb::cast<bool>(objective.attr("takes_batches"))),
      to_number_(objective.attr("to_number")),
      constraints_(objective.attr("constraints")) {}

void PythonEvaluator::evaluate(Batch points, BatchResults& results,
                               const std::string& /*folder*/) const {
  const Locked locked;
  fill_constraints(points, results);
  fill_values(points, results);
}

double PythonEvaluator::value(Values x) const {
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
  if (!takes_batches_) {
    for (std::size_t& k = results.finished; k < points.size(); ++k) {
      results.values[k] = value(points[k]);
    }
  } else if (!points.empty()) {
    const Array returned = Array::vector(call(function_, {Array(points, points[0].size()).ptr()}));
    require_row_each(returned, points);
    std::ranges::copy(returned.numbers(), results.values.begin());
  }
}

}  // namespace deft::python
