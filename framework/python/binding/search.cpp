// A Scheduler with its Search, for Python's minimize and Optimizer.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <future>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <utility>

#include "minimize/core/solve.hpp"
#include "minimize/history/out_folder.hpp"
#include "minimize/problem/solution.hpp"
#include "python/binding/bindings.hpp"
#include "python/binding/evaluator.hpp"
#include "python/binding/join_threads.hpp"
#include "python/binding/problem.hpp"

namespace deft::python {
namespace {

using Clock = std::chrono::steady_clock;

/// deft/_core.pyi says what each method does. Python keeps a second thread from entering one.
class BoundSearch {
 public:
  /// Without a number of workers, it has those that the problem's `parallel` asks for.
  BoundSearch(nb::handle problem, std::optional<std::size_t> workers) : problem_(problem) {
    const Unlocked unlocked;
    SearchSettings settings = problem_.settings();
    settings.workers = problem_.file().threads_for(workers);
    scheduler_.emplace(problem_.model(), std::move(settings));
  }

  nb::object ask() { return Array(next_batch(), problem_.width()).object(); }

  void set_limits(const nb::list& limits) {
    if (search().tally().evaluations > 0) throw std::logic_error("the search has begun");
    problem_.set_limits(limits);
  }

  double tell(nb::handle values, nb::handle violations, nb::handle constraints,
              std::optional<double> seconds) {
    const Array told = Array::vector(values);
    const Array broken = Array::vector(violations);
    const Array rows = Array::matrix(constraints, problem_.model().outputs);
    const std::size_t size = next_batch().size();
    if (size == 0 || told.rows() != size || rows.rows() != size ||
        (broken.rows() != 0 && broken.rows() != size)) {
      throw std::invalid_argument("tell needs a result for each point of the last ask");
    }
    results_.reset(size, problem_.model().outputs);
    results_.values.assign(told.numbers().begin(), told.numbers().end());
    results_.violations.assign(broken.numbers().begin(), broken.numbers().end());
    for (std::size_t k = 0; k < size; ++k) std::ranges::copy(rows[k], results_.outputs[k].begin());
    const Unlocked unlocked(numbers_);
    seconds ? search().tell_at(*seconds, results_) : search().tell(results_);
    search().ask();  // only that shows whether a point is left
    return search().seconds();
  }

  void open(const nb::bytes& folder, nb::handle objective) {
    const std::string path = text_of(folder);
    std::optional<PythonEvaluator> own;
    if (!objective.is_none()) own.emplace(objective);
    const Evaluator* evaluator = problem_.file().evaluator();
    const Unlocked unlocked;
    out_ = std::make_unique<OutFolder>(path, problem_.file(), own ? *own : *evaluator, scheduler());
  }

  void close() {
    const std::unique_ptr<OutFolder> out = std::move(out_);
    if (!search().done() || search().solution().x.empty()) return;
    const auto solution = nlohmann::ordered_json::parse(details());
    warn_of_fit(solution);
    if (out) out->conclude(solution);
  }

  void run(nb::handle objective, double seconds) {
    const PythonEvaluator evaluator(objective);
    const auto end = Clock::now() + std::chrono::duration<double>(seconds);
    const std::size_t batches = search().batches();
    while (search().batches() == batches || Clock::now() < end) {
      const std::size_t before = search().tally().evaluations;
      const Unlocked unlocked(numbers_);
      if (!scheduler().step(evaluator)) return;
      numbers_ = (search().tally().evaluations - before) * problem_.width();
    }
    next_batch();
  }

  /// The search gets a thread of its own, since only this one sees Ctrl-C.
  void run_apart(nb::handle objective, std::size_t threads, nb::handle report, double seconds) {
    std::optional<PythonEvaluator> own;
    if (!objective.is_none()) own.emplace(objective);
    const Evaluator* evaluator = problem_.file().evaluator();
    if (own) evaluator = &*own;
    const Unlocked unlocked;
    const JoinThreads join_threads;
    auto due = Clock::now();
    const auto watch = [&] {
      if (Clock::now() - due < std::chrono::duration<double>(seconds)) return;
      due = Clock::now();
      const Locked locked;
      call(report, {});
    };
    auto solved =
        std::async(std::launch::async, [&] { solve(scheduler(), *evaluator, threads, watch); });
    while (solved.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
      const Locked locked;
      if (PyErr_CheckSignals() == 0) continue;
      stop_flag() = true;
      throw nb::python_error();
    }
    solved.get();
  }

  nb::object assign() {
    const auto assignment = scheduler().assign();
    if (!assignment) return nb::none();
    return nb::make_tuple(assignment->number, Array(Values(assignment->x)).object());
  }

  void finish(std::size_t number, nb::handle point, nb::handle returned, nb::handle constraints,
              double seconds) {
    const Array x = Array::vector(point);
    const Array row = Array::vector(constraints);
    if (row.rows() != problem_.model().outputs) throw std::logic_error("expected each constraint");
    Evaluation evaluation = problem_.model().squares
                                ? evaluation_from(returned, search().wants_residuals(number))
                                : Evaluation{nb::cast<double>(returned)};
    evaluation.outputs.assign(row.numbers().begin(), row.numbers().end());
    scheduler().finish(
        {number, {x.numbers().begin(), x.numbers().end()}, std::move(evaluation), seconds});
  }

  void stop() { search().stop(StopReason::callback); }

  void interrupt() {
    search().stop(StopReason::interrupt);
    show_best_so_far(problem_.file(), search());
  }

  nb::tuple result() {
    Estimate best = search().solution();
    const bool has_details = search().done() && !best.x.empty();
    best.x.resize(problem_.width(), std::nan(""));
    const Tally& tally = search().tally();
    return nb::make_tuple(Array(Values(best.x)).object(), best.mean.value, tally.evaluations,
                          tally.failures, best.mean.violation, name_of(search().stopped_by()),
                          best.samples, best.standard_error,
                          search().done() ? search().fault() : "", has_details ? details() : "");
  }

  Search& search() { return scheduler().search(); }

 private:
  Scheduler& scheduler() { return scheduler_.value(); }

  /// A formula's standard errors take time, so they are worked out once.
  const std::string& details() {
    const std::size_t evaluations = search().tally().evaluations;
    if (std::exchange(details_after_, evaluations) != evaluations) {
      details_ = dumped(solution_json(problem_.file(), search()));
    }
    return details_;
  }

  Batch next_batch() {
    const Unlocked unlocked(numbers_);
    const Batch points = search().done() ? Batch() : search().ask();
    numbers_ = points.size() * problem_.width();
    return search().done() ? Batch() : points;
  }

  PythonProblem problem_;
  std::optional<Scheduler> scheduler_;
  std::unique_ptr<OutFolder> out_;
  std::string details_;
  std::size_t details_after_ = 0;  // so many evaluations
  BatchResults results_;
  std::size_t numbers_ = SIZE_MAX;  // in the last batch, as a guess at the next
};

}  // namespace

void bind_search(nb::module_& module) {
  using namespace nb::literals;
  nb::class_<BoundSearch>(module, "Search")
      .def(nb::init<nb::handle, std::optional<std::size_t>>(), "problem"_a, "workers"_a.none())
      .def("ask", &BoundSearch::ask)
      .def("set_limits", &BoundSearch::set_limits)
      .def("tell", &BoundSearch::tell, "values"_a, "violations"_a, "constraints"_a,
           "seconds"_a.none())
      .def("open", &BoundSearch::open, "folder"_a, "objective"_a.none())
      .def("close", &BoundSearch::close)
      .def("run", &BoundSearch::run)
      .def("run_apart", &BoundSearch::run_apart, "objective"_a.none(), "threads"_a, "report"_a,
           "seconds"_a)
      .def("assign", &BoundSearch::assign)
      .def("finish", &BoundSearch::finish)
      .def("stop", &BoundSearch::stop)
      .def("interrupt", &BoundSearch::interrupt)
      .def("result", &BoundSearch::result)
      .def("done", [](BoundSearch& self) { return self.search().done(); })
      .def("budget", [](BoundSearch& self) { return self.search().budget(); })
      .def("batches", [](BoundSearch& self) { return self.search().batches(); })
      .def("workers", [](BoundSearch& self) { return self.search().settings().workers; })
      .def("is_noisy", [](BoundSearch& self) { return self.search().settings().noise; })
      .def("is_asynchronous",
           [](BoundSearch& self) { return self.search().settings().asynchronous; })
      .def("algorithm",
           [](BoundSearch& self) { return full_definition(self.search().algorithm()); });
}

}  // namespace deft::python
