// deft::Optimizer, and a loop around it that calls a Python function.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <deft/minimize.hpp>

#include <chrono>
#include <optional>
#include <vector>

#include "python/binding/bindings.hpp"
#include "python/binding/evaluator.hpp"

namespace deft::python {
namespace {

Options options_in(const nb::dict& given, std::size_t dimension) {
  Options options;
  const auto read = [&]<class Value>(const char* key, Value& value) {
    value = nb::cast<Value>(given[key]);
  };
  options.algorithm = text_of(nb::cast<nb::bytes>(given["algorithm"]));
  read("seed", options.seed);
  read("maximize", options.maximize);
  read("budget", options.budget);
  read("seconds", options.seconds);
  read("target", options.target);
  read("stall", options.stall);
  read("epsilon", options.epsilon);
  const Array starts = Array::matrix(given["starts"], dimension);
  options.starts.reserve(starts.rows());
  for (std::size_t k = 0; k < starts.rows(); ++k) {
    options.starts.emplace_back(starts[k].begin(), starts[k].end());
  }
  return options;
}

Optimizer optimizer_for(const std::vector<Variable>& variables, const nb::dict& given) {
  const Options options = options_in(given, variables.size());
  const Unlocked unlocked;
  return Optimizer(variables, options);
}

class BoundOptimizer {
 public:
  BoundOptimizer(nb::handle variables, const nb::dict& options)
      : dimension_(nb::len(variables)),
        optimizer_(optimizer_for(variables_in(variables), options)) {}

  nb::object ask() {
    const Exclusive exclusive = enter();
    return Array(next_batch(), dimension_).object();
  }

  void tell(nb::handle values, nb::handle violations) {
    const Exclusive exclusive = enter();
    const Array told = Array::vector(values);
    const Array broken = Array::vector(violations);
    const Unlocked unlocked(numbers_);
    optimizer_.tell(told.numbers(), broken.numbers());
  }

  /// Evaluates at least one batch, and goes on for about this long.
  void run(nb::handle objective, double seconds) {
    const Exclusive exclusive = enter();
    const Evaluator evaluator(objective);
    const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
    std::vector<double> values;
    std::vector<Values> constraints;
    while (!optimizer_.done()) {
      const Batch points = next_batch();
      values.resize(points.size());
      const Array rows = evaluator.constrained() ? evaluator.violations(points) : Array(0, 0);
      constraints.resize(rows.rows());
      for (std::size_t k = 0; k < rows.rows(); ++k) constraints[k] = rows[k];
      evaluator.evaluate(points, values);
      {
        const Unlocked unlocked(numbers_);
        optimizer_.tell_all(values, constraints);
      }
      if (std::chrono::steady_clock::now() >= end) break;
    }
  }

  bool done() {
    const Exclusive exclusive = enter();
    return optimizer_.done();
  }

  nb::tuple result() {
    const Exclusive exclusive = enter();
    const Result& best = optimizer_.result();
    return nb::make_tuple(Array(Values(best.x)).object(), best.best, best.violation,
                          best.evaluations, best.failed_evaluations, best.stopped_by);
  }

 private:
  Exclusive enter() { return {busy_, "this Optimizer"}; }

  Batch next_batch() {
    const Unlocked unlocked(numbers_);
    const Batch points = optimizer_.ask();
    numbers_ = points.size() * dimension_;
    return points;
  }

  std::size_t dimension_;
  Optimizer optimizer_;
  std::size_t numbers_ = SIZE_MAX;  // in the last batch, as a guess at the next
  bool busy_ = false;
};

}  // namespace

void bind_optimizer(nb::module_& module) {
  nb::class_<BoundOptimizer>(module, "Optimizer")
      .def(nb::init<nb::handle, const nb::dict&>())
      .def("ask", &BoundOptimizer::ask)
      .def("tell", &BoundOptimizer::tell)
      .def("run", &BoundOptimizer::run)
      .def("done", &BoundOptimizer::done)
      .def("result", &BoundOptimizer::result);
}

}  // namespace deft::python
