#include "study/experiment/recorder.hpp"

#include <algorithm>
#include <utility>

namespace deft {
namespace {

constexpr std::size_t round_checkpoints = 150;  // 9 for each power of ten
constexpr std::size_t child_samples = 50;

std::size_t divide_up(std::size_t a, std::size_t b) { return (a + b - 1) / b; }

}  // namespace

std::size_t checkpoint(std::size_t step, std::size_t budget) {
  return divide_up(step * budget, checkpoints);
}

double error_after(const std::vector<TracePoint>& trace, std::size_t evaluations) {
  const auto later = std::partition_point(trace.begin(), trace.end(), [&](const TracePoint& point) {
    return point.evaluation <= evaluations;
  });
  if (later == trace.begin()) return failed.value;
  return std::prev(later)->error;
}

std::size_t next_checkpoint(std::size_t evaluation, std::size_t budget) {
  std::size_t unit = 1;
  while (unit * 10 <= evaluation) unit *= 10;
  const std::size_t step = (evaluation - 1) * checkpoints / budget + 1;
  return std::min(divide_up(evaluation, unit) * unit, checkpoint(step, budget));
}

Recorder::Recorder(const Engine& engine, const Algorithm& algorithm) : engine_(engine) {
  details_.trace.reserve(checkpoints + round_checkpoints);
  for (const std::string& child : algorithm.children) {
    details_.children.push_back({child, {}});
    details_.children.back().samples.reserve(child_samples + 1);
  }
}

// Of the improvements between two checkpoints the trace keeps the last, so it gives the exact best
// error at every checkpoint, and after the first population.
void Recorder::update() {
  const Run& run = engine_.run();
  for (const Improvement& improvement : engine_.improvements()) {
    if (improvement.evaluation > checkpoint_) {
      checkpoint_ = next_checkpoint(improvement.evaluation, run.budget);
      details_.trace.emplace_back();
    }
    details_.trace.back() = {improvement.evaluation, error_of(improvement.fitness)};
  }
  if (run.generation == 0) checkpoint_ = run.evaluations;
  if (run.evaluations * child_samples >= (samples_ + 1) * run.budget) {
    samples_ = run.evaluations * child_samples / run.budget;
    sample_children();
  }
}

RunDetails Recorder::finish() && {
  sample_children();
  details_.best_point.assign(engine_.best_point().begin(), engine_.best_point().end());
  details_.trace.shrink_to_fit();
  return std::move(details_);
}

void Recorder::sample_children() {
  const std::size_t spent = engine_.run().evaluations;
  for (std::size_t i = 0; i < details_.children.size(); ++i) {
    auto& samples = details_.children[i].samples;
    if (samples.empty() || samples.back().spent < spent) {
      samples.push_back({spent, engine_.contributions()[i]});
    }
  }
}

}  // namespace deft
