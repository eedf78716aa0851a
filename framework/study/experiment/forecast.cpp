#include "study/experiment/forecast.hpp"

#include <algorithm>
#include <ctime>

#include "study/analysis/real.hpp"
#include "study/experiment/single_run.hpp"
#include "study/experiment/timing.hpp"

namespace deft {
namespace {

constexpr std::size_t trial_evaluations = 1000;
constexpr std::size_t trial_budget = 20'000;

/// Processor time, which other programs on the machine do not lengthen.
template <class Work>
double processor_seconds(const Work& work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

}  // namespace

double Forecast::seconds_for(const Plan::Job& job) {
  const auto [evaluating, is_new_problem] = evaluating_.try_emplace(job.key.problem);
  if (is_new_problem) {
    const std::size_t count = std::min(trial_evaluations, job.budget);
    evaluating->second =
        processor_seconds([&] { evaluate_only(job.problem, count); }) / real(count);
  }
  const auto [searching, is_new_algorithm] =
      searching_.try_emplace({job.algorithm.configuration, job.key.problem.dimension});
  if (is_new_algorithm) {
    const Protocol protocol{
        .budget = std::min(trial_budget, job.budget), .seed = 1, .dynamics = false};
    const double seconds =
        processor_seconds([&] { run_once(job.algorithm, job.problem, protocol); });
    searching->second = std::max(seconds / real(protocol.budget) - evaluating->second, 0.0);
  }
  return real(job.budget) * (evaluating->second + searching->second);
}

}  // namespace deft
