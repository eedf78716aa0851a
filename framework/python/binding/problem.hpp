// The C++ side of deft._problem.Problem.
#pragma once

#include <optional>

#include "minimize/problem/problem_file.hpp"
#include "python/binding/array.hpp"

namespace deft::python {

class PythonProblem {
 public:
  /// Call it with the interpreter's lock. Throws BadInput, naming the argument.
  explicit PythonProblem(nb::handle problem);

  const ProblemFile& file() const { return file_.value(); }
  const Model& model() const { return file().model(); }
  std::size_t width() const { return model().space.variables().size(); }
  /// With the algorithm.
  const SearchSettings& settings() const { return settings_; }

  /// Takes an array with a row of limits for each value, for each of the caller's functions.
  void set_limits(const nb::list& limits);

 private:
  std::optional<Host> host_;
  Node root_;
  std::optional<ProblemFile> file_;
  SearchSettings settings_;
};

}  // namespace deft::python
