#include "minimize/core/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace deft {

void Model::rate(Batch points, const BatchResults& results, std::span<Fitness> fitness,
                 Rows rows) const {
  if (constraints.count() == 0 && results.violations.empty()) {
    std::transform(results.values.data(), results.values.data() + points.size(), fitness.begin(),
                   [negated = maximize](double value) { return fitness_of(value, 0, negated); });
    return;
  }
  for (std::size_t k = 0; k < points.size(); ++k) {
    double violation = constraints.evaluate(points[k], results.outputs[k], rows[k]);
    if (!results.violations.empty()) {
      violation += violation_of(Relation::Kind::at_most, results.violations[k], 0);
    }
    fitness[k] = fitness_of(results.values[k], violation, maximize);
    if (fitness[k] == failed) std::ranges::fill(rows[k], std::nan(""));
  }
}

EvaluatedPoint Model::rated(Values x, const Evaluation& evaluation) const {
  EvaluatedPoint point{
      {x.begin(), x.end()}, failed, std::vector(constraints.count(), std::nan(""))};
  if (!evaluation.error.empty()) return point;
  const double violation = constraints.evaluate(x, evaluation.outputs, point.constraints);
  point.fitness = fitness_of(evaluation.value, violation, maximize);
  if (point.fitness == failed) std::ranges::fill(point.constraints, std::nan(""));
  return point;
}

Evaluation Model::judged(Values x, Evaluation evaluation) const {
  if (!evaluation.error.empty()) return evaluation;
  if (!std::isfinite(evaluation.value)) return {.error = "the value is NaN or infinite"};
  std::vector<double> row(constraints.count());
  evaluation.violation = constraints.evaluate(x, evaluation.outputs, row);
  if (std::isfinite(evaluation.violation)) return evaluation;
  return {.error =
              fmt::format("constraint {} is NaN or infinite", constraints.first_unusable(row))};
}

std::string Model::shortage_of(std::size_t residuals, const char* called) const {
  const std::size_t equalities = constraints.count() - constraints.layout().inequalities;
  if (residuals + equalities >= space.free_variables()) return "";
  return fmt::format("there are fewer {} than variables to fit, {} for {}", called, residuals,
                     space.free_variables());
}

std::optional<Fitness> Model::skipped(Values x) const {
  const double violation = skip_infeasible ? constraints.violation_without_outputs(x) : 0;
  if (violation == 0) return std::nullopt;
  // Or the search would settle just outside these constraints, where the others are not measured.
  return fitness_of(1e20 + 1e40 * violation, 1e20 + 1e40 * violation, false);
}

}  // namespace deft
