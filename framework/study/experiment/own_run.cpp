#include "study/experiment/own_run.hpp"

#include <tbb/task_arena.h>

#include <cmath>
#include <stdexcept>
#include <utility>

#include "host/support/error.hpp"
#include "minimize/core/scheduler.hpp"
#include "minimize/support/in_parallel.hpp"
#include "study/experiment/recorder.hpp"

namespace deft {
namespace {

/// The worst value whose error, as it is rounded, is within the target.
double value_at_target(double target, const OwnProblem& problem) {
  double value = problem.bias() + target;
  while (value - problem.bias() > target) value = std::nextafter(value, -HUGE_VAL);
  return problem.model().maximize ? -value : value;
}

/// A program's points go to whichever of the experiment's threads are free.
void evaluate_batch(const OwnProblem& problem, Batch points, BatchResults& results,
                    const std::atomic<bool>& stop) try {
  if (!problem.costly()) return problem.evaluator().evaluate(points, results, {});
  std::vector<Evaluation> evaluations(points.size(), {.error = "stopped"});
  const auto evaluate_one = [&](std::size_t k) {
    if (!stop)
      evaluations[k] = evaluate_point(points[k], problem.model(), problem.evaluator(), {},
                                      results.wants_residuals(k));
  };
  // Isolated, a thread that waits for the last point does not start another run meanwhile.
  tbb::this_task_arena::isolate([&] { in_parallel(points.size(), evaluate_one); });
  for (std::size_t k = 0; k < points.size(); ++k) results.set(k, std::move(evaluations[k]));
} catch (const Interrupted&) {
  if (!stop) throw;
}

/// With noise the best draws were lucky, so the trace never gets below the estimate.
void end_trace_at(const TracePoint& last, std::vector<TracePoint>& trace) {
  std::erase_if(trace, [&](const TracePoint& point) {
    return point.error <= last.error || point.evaluation >= last.evaluation;
  });
  trace.push_back(last);
}

}  // namespace

std::optional<RunResult> search_once(const Algorithm& algorithm, const OwnProblem& problem,
                                     const Protocol& protocol, const std::atomic<bool>& stop) {
  Recorder recorder(algorithm, protocol);
  SearchSettings settings = problem.settings_for(algorithm);
  settings.seed = protocol.seed;
  settings.stop.budget = protocol.budget;
  if (protocol.target) settings.stop.target = value_at_target(*protocol.target, problem);
  settings.watch = [&](Engine* engine) { recorder.follow(engine); };
  Search search(problem.model(), std::move(settings));

  BatchResults results;
  std::vector<Improvement> improvements;
  for (Batch points; !search.done() && !(points = search.ask()).empty();) {
    search.prepare(results);
    evaluate_batch(problem, points, results, stop);
    if (stop) return std::nullopt;
    search.tell(results);
    improvements = search.tally().improvements;
    for (Improvement& each : improvements) each.fitness.value -= problem.bias();
    recorder.update(search.tally().evaluations, improvements);
  }
  const Tally& tally = search.tally();
  if (tally.failures > 0 && tally.failures == tally.evaluations) {
    throw std::runtime_error("every evaluation failed. The first: " + tally.first_error);
  }
  if (search.stopped_by() == StopReason::failures) throw std::runtime_error(search.fault());

  const Estimate best = search.solution();
  Fitness fitness = fitness_of(best.mean.value, best.mean.violation, problem.model().maximize);
  fitness.value -= problem.bias();
  RunResult result{{.evaluations = tally.evaluations, .error = error_of(fitness)},
                   std::move(recorder).finish(best.x)};
  if (search.settings().noise) {
    end_trace_at({result.summary.evaluations, result.summary.error}, result.details.trace);
  }
  return result;
}

}  // namespace deft
