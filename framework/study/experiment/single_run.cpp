#include "study/experiment/single_run.hpp"

#include <tbb/task_arena.h>
#include <deft/constrained.hpp>

#include <chrono>
#include <stdexcept>
#include <vector>

#ifdef __x86_64__
#include <pmmintrin.h>
#endif

#include "host/config/limits.hpp"
#include "host/primitives/seed.hpp"
#include "host/primitives/vector_target.hpp"
#include "minimize/support/in_parallel.hpp"
#include "study/experiment/builds.hpp"
#include "study/experiment/own_run.hpp"
#include "study/experiment/recorder.hpp"

namespace deft {
namespace {

/// Treats numbers below 2.2e-308 as 0 on this thread. They cost x86 a hundred times the usual, and
/// a run that converges on the origin meets them by the million. Only the bundled suites are known
/// not to mind.
class FlushDenormals {
 public:
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;
#ifdef __x86_64__
  explicit FlushDenormals(bool wanted) {
    constexpr unsigned flush = _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON;
    _mm_setcsr(wanted ? saved_ | flush : saved_ & ~flush);
  }
  ~FlushDenormals() { _mm_setcsr(saved_); }

 private:
  unsigned saved_ = _mm_getcsr();
#else
  explicit FlushDenormals(bool /*wanted*/) {}
#endif
};

/// Evaluates a run's batches, with each constraint's value if the problem tells it.
class BatchEvaluator {
 public:
  BatchEvaluator(const Problem& problem, std::uint64_t seed, std::size_t capacity)
      : problem_(problem),
        constrained_(dynamic_cast<const Constrained*>(&problem)),
        seed_(seed),
        noise_(seed),
        rows_(0, constrained_ != nullptr ? constrained_->inequalities() + constrained_->equalities()
                                         : 0) {
    results_.reserve(capacity);
    rows_.resize(capacity);
  }

  /// `before` counts the run's earlier evaluations.
  void evaluate(ConstRows points, std::size_t before, const std::atomic<bool>& stop) {
    results_.resize(points.size());
    rows_.resize(points.size());
    if (!problem_.costly()) return evaluate_part(points, 0, points.size(), noise_);
    // Each point has a noise stream of its own, so the threads' order does not matter.
    const bool bundled = is_bundled(problem_);
    const auto evaluate_one = [&](std::size_t k) {
      [[maybe_unused]] const FlushDenormals flush(bundled);
      Random noise(derive_seed(derive_seed(seed_, before), k));
      if (!stop) evaluate_part(points, k, 1, noise);
    };
    // Isolated, a thread that waits for the last point does not start another run meanwhile.
    tbb::this_task_arena::isolate([&] { in_parallel(points.size(), evaluate_one); });
  }

  void tell(Engine& engine) const {
    if (constrained_ == nullptr) return engine.tell(results_);
    engine.tell(results_,
                {{rows_.rows(), constrained_->inequalities(), constrained_->tolerance()}});
  }

 private:
  void evaluate_part(ConstRows batch, std::size_t first, std::size_t count, Random& noise) {
    const ConstRows points = batch.slice(first, count);
    const auto results = std::span(results_).subspan(first, count);
    if (constrained_ == nullptr) return problem_.evaluate(points, results, &noise);
    constrained_->evaluate_all(points, results, rows_.rows().slice(first, count), &noise);
  }

  const Problem& problem_;
  const Constrained* constrained_;
  std::uint64_t seed_;
  Random noise_;
  std::vector<Fitness> results_;
  Matrix rows_;
};

std::optional<RunResult> run_engine(const Algorithm& algorithm, const Problem& problem,
                                    const Protocol& protocol, const std::atomic<bool>& stop) {
  [[maybe_unused]] const FlushDenormals flush(is_bundled(problem));
  Engine engine(algorithm, problem.bounds(), protocol.budget, protocol.seed, problem.bias());
  const OwnProblem* own = as_own(problem);
  engine.relax(own != nullptr ? own->epsilon() : protocol.epsilon);
  Recorder recorder(algorithm, protocol);
  recorder.follow(&engine);
  BatchEvaluator evaluator(problem, derive_seed(protocol.seed, "noise"),
                           algorithm.leaves * algorithm.population);
  const Run& run = engine.run();
  while (!engine.spent() && !(protocol.target && run.best <= Fitness{*protocol.target})) {
    const ConstRows points = engine.ask();
    evaluator.evaluate(points, run.evaluations, stop);
    if (stop) return std::nullopt;
    evaluator.tell(engine);
    recorder.update(run.evaluations, engine.improvements());
  }
  RunResult result{{.evaluations = run.evaluations, .error = error_of(run.best)},
                   std::move(recorder).finish(engine.best_point())};
  if (own == nullptr) return result;
  result.details.best_point = own->model().space.decoded(run.best_point);
  if (run.best != failed) return result;
  throw std::runtime_error("every evaluation failed. The first: " +
                           own->error_at(result.details.best_point));
}

}  // namespace

std::uint64_t seed_of_run(std::uint64_t experiment_seed, const ProblemKey& problem,
                          std::size_t run) {
  std::uint64_t seed = derive_seed(experiment_seed, problem.suite + '/' + problem.instance_name());
  for (const std::size_t label : {problem.function, problem.dimension, run}) {
    seed = derive_seed(seed, label);
  }
  return seed;
}

std::uint64_t seed_of_run(std::uint64_t experiment_seed, const ProblemKey& key,
                          const Problem& problem, std::size_t run) {
  const std::uint64_t seed = seed_of_run(experiment_seed, key, run);
  if (!key.own || as_own(problem)->is_plain()) return seed;
  return run == 1 ? experiment_seed : seed & static_cast<std::uint64_t>(limits::identifier);
}

std::optional<RunResult> run_once(const Algorithm& algorithm, const Problem& problem,
                                  const Protocol& protocol, const std::atomic<bool>& stop) {
  const auto start = std::chrono::steady_clock::now();
  const OwnProblem* own = as_own(problem);
  auto result = own != nullptr && !own->is_plain() ? search_once(algorithm, *own, protocol, stop)
                                                   : run_engine(algorithm, problem, protocol, stop);
  if (!result) return result;
  RunSummary& summary = result->summary;
  summary.seed = protocol.seed;
  summary.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  summary.version = DEFT_VERSION;
  summary.vector_target = name_of(vector_target());
  return result;
}

}  // namespace deft
