#include "minimize/core/evaluation.hpp"

#include <utility>

namespace deft {

void BatchResults::reset(std::size_t points, std::size_t outputs_each) {
  values.assign(points, std::nan(""));
  if (outputs.rows().dimension() != outputs_each) outputs = Matrix(points, outputs_each);
  if (outputs.size() < points) outputs.resize(points);
  violations.clear();
  errors.clear();
  residuals.clear();
  wanted_residuals.clear();
  finished = 0;
}

void BatchResults::fail(std::size_t k, std::string error) {
  values[k] = std::nan("");
  errors.resize(values.size());
  errors[k] = std::move(error);
}

Evaluation BatchResults::operator[](std::size_t k) const {
  if (k < errors.size() && !errors[k].empty()) return {.error = errors[k]};
  return {values[k], 0, {outputs[k].begin(), outputs[k].end()}};
}

Evaluation BatchResults::take(std::size_t k) {
  Evaluation evaluation = (*this)[k];
  evaluation.residuals = take_residuals(k);
  return evaluation;
}

void BatchResults::set(std::size_t k, Evaluation evaluation) {
  if (!evaluation.error.empty()) return fail(k, std::move(evaluation.error));
  values[k] = evaluation.value;
  std::copy_n(evaluation.outputs.begin(), outputs[k].size(), outputs[k].begin());
  set_residuals(k, std::move(evaluation.residuals));
}

void BatchResults::set_residuals(std::size_t k, std::vector<double> own) {
  if (own.empty()) return;
  residuals.resize(values.size());
  residuals[k] = std::move(own);
}

void keep_best(std::vector<EvaluatedPoint>& points, std::size_t count) {
  std::erase_if(points, [](const EvaluatedPoint& point) { return point.fitness == failed; });
  std::ranges::stable_sort(points, std::less(), &EvaluatedPoint::fitness);
  points.resize(std::min(points.size(), count));
}

std::vector<const HistoryEntry*> by_number(std::span<const Attempt> attempts) {
  std::vector<const HistoryEntry*> entries;
  for (const Attempt& attempt : attempts) {
    for (const HistoryEntry& entry : attempt) entries.push_back(&entry);
    std::ranges::sort(std::span(entries).last(attempt.size()), {}, &HistoryEntry::number);
  }
  return entries;
}

}  // namespace deft
