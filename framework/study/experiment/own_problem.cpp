#include "study/experiment/own_problem.hpp"

#include <fmt/format.h>

#include "host/support/error.hpp"

namespace deft {

void OwnProblem::evaluate(ConstRows points, std::span<Fitness> results, Random* /*noise*/) const {
  std::vector<double> x(task_.space().variables().size());
  try {
    for (std::size_t k = 0; k < points.size(); ++k) {
      task_.space().decode(Point(points[k]), x);
      const Evaluation evaluation = task_.evaluate(x);
      results[k] = task_.fitness_of(evaluation);
      results[k].value -= bias();
      if (evaluation.error.empty()) continue;
      const std::scoped_lock lock(mutex_);
      last_error_ = evaluation.error;
    }
  } catch (const Interrupted&) {
    // The run sees the same flag, and drops the batch.
  }
}

double OwnProblem::bias() const {
  return task_.fitness_of({.value = task_.optimum().value_or(0)}).value;
}

std::string OwnProblem::definition() const {
  const auto optimum = task_.optimum();
  return fmt::format(R"({{"epsilon":{},{}{})", task_.options().epsilon.value_or(0),
                     optimum ? fmt::format(R"("optimum":{},)", *optimum) : "",
                     task_.definition().substr(1));
}

std::string OwnProblem::last_error() const {
  const std::scoped_lock lock(mutex_);
  return last_error_;
}

}  // namespace deft
