#include "study/experiment/stored_points.hpp"

#include <algorithm>
#include <cmath>

#include "minimize/history/history.hpp"
#include "minimize/history/recheck.hpp"
#include "study/experiment/own_problem.hpp"

namespace deft {

bool gives_stored_results(const Store& store, const ProblemKey& key, const Problem& problem) {
  const OwnProblem& own = *as_own(problem);
  std::vector<RunSummary> runs = store.runs();
  std::erase_if(runs, [&](const RunSummary& run) {
    return run.key.problem != key || !std::isfinite(run.error);
  });
  if (runs.empty()) return true;
  const auto gives_again_run = [&](const RunSummary& run) {
    const double value = run.error + own.bias();
    const HistoryEntry stored{
        0, store.details(run.key).best_point, {own.model().maximize ? -value : value}};
    // An error has lost the last digits of its value, and a run flushes tiny numbers to 0.
    const double rounding = 1e-15 * std::abs(own.bias()) + 1e-300;
    return gives_again(stored, own.model(), own.evaluator(), rounding);
  };
  const auto [best, worst] = std::ranges::minmax(runs, {}, &RunSummary::error);
  return gives_again_run(best) && (runs.size() == 1 || gives_again_run(worst));
}

}  // namespace deft
