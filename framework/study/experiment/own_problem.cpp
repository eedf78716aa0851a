#include "study/experiment/own_problem.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/config/values.hpp"
#include "host/support/error.hpp"

namespace deft {
namespace {

/// The first word if it is a path to one of the user's files, as in [./model], or else the second,
/// as in [python3, model.py].
std::optional<std::filesystem::path> program_of(const Node& command) {
  const auto words = command.one_or_more();
  const std::string& first = words.front().text;
  const bool is_system_tool = first.find('/') == std::string::npos || first.starts_with("/usr/") ||
                              first.starts_with("/bin/");
  if (is_system_tool && words.size() == 1) return std::nullopt;
  const std::filesystem::path file = path_in(words[is_system_tool ? 1 : 0], "a word");
  if (std::error_code absent; !is_regular_file(file, absent)) return std::nullopt;
  return absolute(file).lexically_normal();
}

}  // namespace

OwnProblem::OwnProblem(Host& host, const Node& root) : task_(host, root) {
  if (task_.kind() != ChosenObjective::Kind::command) return;
  const Node& objective = root.require("objective");
  runs_alone_ = !read_flag(objective, "concurrent", false);
  program_ = program_of(objective.require("command"));
}

void OwnProblem::evaluate_all(ConstRows points, std::span<Fitness> results, Rows constraints,
                              Random* /*noise*/) const {
  std::vector<double> x(task_.space().variables().size());
  try {
    for (std::size_t k = 0; k < points.size(); ++k) {
      task_.space().decode(Point(points[k]), x);
      const Evaluation evaluation = task_.evaluate(x);
      results[k] = task_.fitness_of(evaluation);
      results[k].value -= bias();
      if (constraints.dimension() > 0) {
        const EvaluatedPoint rated = task_.rated(x, evaluation);
        std::copy(rated.constraints.begin(), rated.constraints.end(), constraints[k].begin());
      }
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
