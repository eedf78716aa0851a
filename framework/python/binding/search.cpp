// A Search, for Python's minimize and Optimizer.
#include <nanobind/stl/string.h>

#include <chrono>
#include <cmath>
#include <optional>

#include "minimize/core/scheduler.hpp"
#include "python/binding/bindings.hpp"
#include "python/binding/evaluator.hpp"
#include "python/binding/problem.hpp"

namespace deft::python {
namespace {

class BoundSearch {
 public:
  explicit BoundSearch(nb::handle problem) : problem_(problem) {
    const Unlocked unlocked;
    scheduler_.emplace(problem_.model(), problem_.settings());
  }

  nb::object ask() {
    const Exclusive exclusive = enter();
    return Array(next_batch(), problem_.width()).object();
  }

  void set_limits(const nb::list& limits) {
    const Exclusive exclusive = enter();
    if (search().tally().evaluations > 0) throw std::logic_error("the search has begun");
    problem_.set_limits(limits);
  }

  void tell(nb::handle values, nb::handle violations) {
    const Exclusive exclusive = enter();
    const Array told = Array::vector(values);
    const Array broken = Array::vector(violations);
    const std::size_t size = next_batch().size();
    if (size == 0 || told.rows() != size || (broken.rows() != 0 && broken.rows() != size)) {
      throw std::invalid_argument("tell needs a result for each point of the last ask");
    }
    results_.reset(size, problem_.model().outputs);
    results_.values.assign(told.numbers().begin(), told.numbers().end());
    results_.violations.assign(broken.numbers().begin(), broken.numbers().end());
    const Unlocked unlocked(numbers_);
    search().tell(results_);
  }

  /// Evaluates at least one batch, and goes on for about this long.
  void run(nb::handle objective, double seconds) {
    const Exclusive exclusive = enter();
    const PythonEvaluator evaluator(objective);
    const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
    const std::size_t batches = search().batches();
    while (search().batches() == batches || std::chrono::steady_clock::now() < end) {
      const std::size_t before = search().tally().evaluations;
      const Unlocked unlocked(numbers_);
      if (!scheduler().step(evaluator)) break;
      numbers_ = (search().tally().evaluations - before) * problem_.width();
    }
  }

  /// Only asking shows whether a point is left.
  bool done() {
    const Exclusive exclusive = enter();
    next_batch();
    return search().done();
  }

  void stop() {
    const Exclusive exclusive = enter();
    search().stop(StopReason::callback);
  }

  std::size_t budget() { return search().budget(); }

  nb::tuple result() {
    const Exclusive exclusive = enter();
    Estimate best = search().solution();
    best.x.resize(problem_.width(), std::nan(""));
    const Tally& tally = search().tally();
    return nb::make_tuple(Array(Values(best.x)).object(), best.mean.value, tally.evaluations,
                          tally.failures, best.mean.violation, name_of(search().stopped_by()));
  }

 private:
  Exclusive enter() { return {busy_, "this Optimizer"}; }
  Scheduler& scheduler() { return scheduler_.value(); }
  Search& search() { return scheduler().search(); }

  Batch next_batch() {
    const Unlocked unlocked(numbers_);
    const Batch points = search().done() ? Batch() : search().ask();
    numbers_ = points.size() * problem_.width();
    return points;
  }

  PythonProblem problem_;
  std::optional<Scheduler> scheduler_;
  BatchResults results_;
  std::size_t numbers_ = SIZE_MAX;  // in the last batch, as a guess at the next
  bool busy_ = false;
};

}  // namespace

void bind_search(nb::module_& module) {
  nb::class_<BoundSearch>(module, "Search")
      .def(nb::init<nb::handle>())
      .def("ask", &BoundSearch::ask)
      .def("set_limits", &BoundSearch::set_limits)
      .def("tell", &BoundSearch::tell)
      .def("run", &BoundSearch::run)
      .def("done", &BoundSearch::done)
      .def("stop", &BoundSearch::stop)
      .def("budget", &BoundSearch::budget)
      .def("result", &BoundSearch::result);
}

}  // namespace deft::python
