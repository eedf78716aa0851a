#include "minimize/solver/answers.hpp"

#include <algorithm>
#include <cmath>

namespace deft {

Answers::Answers(const ProblemFile& task)
    : task_(task),
      projection_(task.space(), task.conditions().linear(task.variables())),
      constraints_(0, task.conditions().count()) {
  for (const Linear& linear : projection_.constraints()) enforced_.push_back(linear.column);
}

Values Answers::open(Values asked, bool is_start) {
  results_.push_back(failed);
  constraints_.resize(size());
  const std::span<double> row = constraints_[size() - 1];
  std::fill(row.begin(), row.end(), std::nan(""));
  if (projection_.constraints().empty()) return asked;
  for (const Linear& linear : projection_.constraints()) row[linear.column] = linear.form(asked);
  Coordinates& x = moved_.emplace_back(asked.begin(), asked.end());
  if (!is_start) project(x);
  return x;
}

void Answers::fill(std::size_t k, const Fitness& fitness, std::span<const double> constraints) {
  results_[k] = fitness;
  for (std::size_t i = 0; i < constraints.size(); ++i) {
    double& value = constraints_[k][i];
    if (std::isnan(value) || std::isnan(constraints[i])) value = constraints[i];
  }
}

void Answers::tell(AlgorithmRun& search) {
  const std::vector<Values> moved(moved_.begin(), moved_.end());
  search.tell(results_,
              {constraints_.rows(), task_.conditions().inequalities(), task_.options().tolerance,
               enforced_},
              moved);
  results_.clear();
  moved_.clear();
}

}  // namespace deft
