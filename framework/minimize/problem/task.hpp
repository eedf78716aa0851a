// A user's problem, as a file describes it.
#pragma once

#include <deft/minimize.hpp>

#include <deque>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "host/config/host.hpp"
#include "minimize/optimizer/space.hpp"
#include "minimize/problem/constraint.hpp"
#include "minimize/problem/objectives.hpp"
#include "minimize/problem/variables.hpp"

namespace deft {

struct Evaluation {
  double value = 0;
  double violation = 0;
  std::vector<double> outputs{};
  std::string error{};  ///< if it is not empty, the point failed and the numbers mean nothing
};

class Task {
 public:
  /// The host must outlive it. Throws BadInput.
  Task(Host& host, const Node& root);

  const std::string& name() const { return name_; }
  const VariableList& variables() const { return variables_; }
  const std::vector<std::string>& outputs() const { return outputs_; }
  const Space& space() const { return space_; }
  ChosenObjective::Kind kind() const { return chosen_.kind; }
  /// What the file says on how to search. The algorithm is not among them.
  const Options& options() const { return options_; }
  /// The best value, if the file gives it.
  std::optional<double> optimum() const { return optimum_; }
  /// As JSON, all that the result of an evaluation depends on. It is a valid problem file.
  const std::string& definition() const { return definition_; }

  /// Any number of threads may call it. Throws BadInput if a program cannot start, and Interrupted.
  Evaluation evaluate(Values x) const;
  Fitness fitness_of(const Evaluation& evaluation) const;

 private:
  std::vector<std::string> read_constraints(const Node& root);
  void call_objective(Values x, std::span<double> results) const;

  std::string name_;
  VariableList variables_;
  Space space_;
  ChosenObjective chosen_;
  std::vector<std::string> outputs_;
  std::deque<Constraint> constraints_;
  Options options_;
  std::optional<double> optimum_;
  std::string definition_;
  mutable std::mutex one_at_a_time_;
};

}  // namespace deft
