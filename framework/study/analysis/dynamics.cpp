#include "study/analysis/dynamics.hpp"

#include <algorithm>
#include <cmath>

#include "study/experiment/recorder.hpp"

#include "study/analysis/real.hpp"

namespace deft {
namespace {

constexpr int targets_a_decade = 5;
constexpr int targets = 10 * targets_a_decade + 1;

/// Checkpoints that are about evenly spaced on a logarithmic axis.
std::vector<double> logarithmic_times(std::size_t budget) {
  std::vector<double> times;
  for (std::size_t time = checkpoint(1, budget); time < budget;
       time = next_checkpoint(time + 1 + time / 12, budget)) {
    times.push_back(real(time));
  }
  times.push_back(real(budget));
  return times;
}

double share_of_targets(double error) {
  // The slack keeps an error that equals a target from missing it by rounding.
  const double steps =
      std::floor(targets_a_decade * (2 - std::log10(std::max(error, 1e-9))) + 1e-9);
  return std::clamp(steps + 1, 0.0, 1.0 * targets) / targets;
}

std::vector<Dynamics::Spread> spread_of(const std::vector<RunDetails>& runs, std::size_t budget,
                                        const Study& study) {
  std::vector<Dynamics::Spread> spreads;
  for (std::size_t step = 0; step <= checkpoints; step += step < 100 ? 10 : 20) {
    const std::size_t evaluations = checkpoint(std::max<std::size_t>(step, 1), budget);
    Sample errors;
    for (const RunDetails& run : runs)
      errors.push_back(study.floored(error_after(run.trace, evaluations)));
    spreads.push_back({real(evaluations), quantile_of(errors, 0.25), median_of(errors),
                       quantile_of(errors, 0.75)});
  }
  return spreads;
}

void add_work(std::vector<Dynamics::Work>& totals, const RunDetails& run, std::size_t budget) {
  std::size_t leaf = 0;
  for (std::size_t i = 0; i < run.children.size(); ++i) {
    const ChildHistory& history = run.children[i];
    if (i + 1 < run.children.size() && run.children[i + 1].child.starts_with(history.child + '.'))
      continue;
    if (leaf == totals.size()) totals.push_back({history.child});
    Dynamics::Work& work = totals[leaf++];
    ChildHistory::Sample before{0, {}};
    for (const ChildHistory::Sample& now : history.samples) {
      const std::size_t period = (before.spent + now.spent) / 2 * Dynamics::Work::periods / budget;
      work.evaluations.at(period) += real(now.total.evaluations - before.total.evaluations);
      work.improvements.at(period) += real(now.total.improvements - before.total.improvements);
      before = now;
    }
  }
}

}  // namespace

Dynamics dynamics_of(const Study& study, const Panel& panel) {
  Dynamics dynamics;
  dynamics.budget = study.problems().at(panel.functions.front().problem).begin()->second.budget;
  dynamics.times = logarithmic_times(dynamics.budget);
  for (const FunctionResults& function : panel.functions) {
    for (const auto& [name, series] : study.problems().at(function.problem)) {
      const std::vector<RunDetails> runs = series.details();
      dynamics.convergence[function.problem.function][name] =
          spread_of(runs, dynamics.budget, study);
      for (const RunDetails& run : runs) {
        if (!run.children.empty()) add_work(dynamics.work[name], run, dynamics.budget);
        if (function.results.size() < panel.algorithms.size()) continue;
        std::vector<double>& reached = dynamics.reached[name];
        reached.resize(dynamics.times.size());
        for (std::size_t i = 0; i < reached.size(); ++i) {
          const double error = error_after(run.trace, static_cast<std::size_t>(dynamics.times[i]));
          reached[i] += share_of_targets(error) / real(runs.size() * panel.ranking.functions);
        }
      }
    }
  }
  return dynamics;
}

}  // namespace deft
