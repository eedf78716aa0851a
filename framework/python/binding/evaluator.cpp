#include "python/binding/evaluator.hpp"

#include <algorithm>
#include <stdexcept>

namespace deft::python {
namespace {

void require_row_each(const Array& returned, Batch points) {
  if (returned.rows() != points.size()) throw std::logic_error("expected a row for each point");
}

}  // namespace

Evaluator::Evaluator(nb::handle objective)
    : function_(objective.attr("function")),
      takes_batches_(nb::cast<bool>(objective.attr("takes_batches"))),
      to_number_(objective.attr("to_number")),
      violations_(objective.attr("violations")) {}

double Evaluator::value(Values x) const {
  nb::object returned = call(function_, {Array(x).ptr()});
  if (!nb::isinstance<nb::float_>(returned)) returned = call(to_number_, {returned.ptr()});
  return PyFloat_AsDouble(returned.ptr());
}

void Evaluator::evaluate(Batch points, std::span<double> values) const {
  if (!takes_batches_) {
    std::transform(points.begin(), points.end(), values.begin(),
                   [&](Values x) { return value(x); });
  } else if (!points.empty()) {
    const Array returned = Array::vector(call(function_, {Array(points, points[0].size()).ptr()}));
    require_row_each(returned, points);
    std::copy_n(returned.numbers().begin(), points.size(), values.begin());
  }
}

Array Evaluator::violations(Batch points) const {
  Array returned = Array::matrix(call(violations_, {Array(points, points[0].size()).ptr()}));
  require_row_each(returned, points);
  return returned;
}

}  // namespace deft::python
