#include "study/experiment/recorder.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace deft {
namespace {

constexpr std::size_t round_checkpoints = 150;  // 9 for each power of ten
constexpr std::size_t child_samples = 50;
constexpr std::size_t spare_gauges = 32;
constexpr std::size_t levels = highest_level - lowest_level + 1;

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

double error_at_level(int level) {
  static const auto errors = [] {
    std::array<double, levels> table{};
    for (std::size_t i = 0; i < levels; ++i)
      table[i] = std::pow(10.0, (static_cast<double>(i) + lowest_level) / 5);
    return table;
  }();
  return errors.at(static_cast<std::size_t>(level - lowest_level));
}

Recorder::Recorder(const Algorithm& algorithm, Protocol protocol)
    : ended_(algorithm.children.size()),
      is_watching_(protocol.dynamics),
      protocol_(std::move(protocol)),
      milestone_(failed.value) {
  details_.trace.reserve(checkpoints + round_checkpoints + levels + protocol_.checkpoints.size() +
                         2);
  if (!protocol_.recordings.empty())
    trials_.emplace(algorithm, protocol_.budget, protocol_.recordings);
  if (protocol_.dynamics) {
    // With these at hand, a generation that notes a new name allocates nothing.
    details_.gauges.resize(spare_gauges);
    notes_.reserve(spare_gauges);
    for (GaugeHistory& gauge : details_.gauges) {
      gauge.name.reserve(64);
      gauge.samples.reserve(gauge_samples + 3);
    }
  }
  for (const std::string& child : algorithm.children) {
    details_.children.push_back({child, {}});
    details_.children.back().samples.reserve(child_samples + 1);
  }
}

Recorder::~Recorder() {
  if (engine_ == nullptr) return;
  engine_->watch(nullptr);
  engine_->show_trials_to(nullptr);
}

void Recorder::follow(Engine* engine) {
  for (std::size_t i = 0; engine_ != nullptr && i < ended_.size(); ++i) {
    ended_[i] += engine_->contributions()[i];
  }
  engine_ = engine;
  if (engine != nullptr && is_watching_) engine->watch(this);
  if (engine != nullptr && trials_) engine->show_trials_to(&*trials_);
}

void Recorder::update(std::size_t evaluations, std::span<const Improvement> improvements) {
  const std::size_t batch = evaluations - std::exchange(spent_, evaluations);
  for (const Improvement& improvement : improvements) trace(improvement);
  if (trials_) trials_->update(evaluations);
  if (protocol_.dynamics) sample_gauges(batch);
  if (engine_ == nullptr || engine_->run().generation == 0) checkpoint_ = evaluations;
  if (evaluations * child_samples >= (samples_ + 1) * protocol_.budget) {
    samples_ = evaluations * child_samples / protocol_.budget;
    sample_children();
  }
}

RunDetails Recorder::finish(std::span<const double> best_point) && {
  sample_children();
  details_.best_point.assign(best_point.begin(), best_point.end());
  details_.trace.shrink_to_fit();
  details_.gauges.resize(notes_.size());
  if (trials_) details_.recordings = trials_->finish();
  return std::move(details_);
}

// Of the improvements between two checkpoints the trace keeps the last, so it gives the exact best
// error at every checkpoint, and after the first population. Passing a milestone is a checkpoint.
void Recorder::trace(const Improvement& improvement) {
  const std::size_t evaluation = improvement.evaluation;
  if (evaluation > checkpoint_) {
    checkpoint_ = next_checkpoint(evaluation, protocol_.budget);
    const auto& more = protocol_.checkpoints;
    const auto next = std::lower_bound(more.begin(), more.end(), evaluation);
    if (next != more.end()) checkpoint_ = std::min(checkpoint_, *next);
    details_.trace.emplace_back();
  }
  const double error = error_of(improvement.fitness);
  details_.trace.back() = {evaluation, error};
  if (error > milestone_) return;
  if (std::isfinite(error)) checkpoint_ = evaluation;
  while (level_ >= lowest_level && error <= error_at_level(level_)) --level_;
  milestone_ = level_ >= lowest_level ? error_at_level(level_) : -failed.value;
  if (protocol_.target && error > *protocol_.target)
    milestone_ = std::max(milestone_, *protocol_.target);
}

void Recorder::note(std::string_view name, double value) {
  if (name.empty() || name.find('\n') != std::string_view::npos || !std::isfinite(value)) return;
  auto& gauges = details_.gauges;
  std::size_t i = 0;
  while (i < notes_.size() && gauges[i].name != name) ++i;
  if (i == notes_.size()) {
    if (i == gauges.size()) gauges.emplace_back();
    gauges[i].name = name;
    notes_.emplace_back();
  }
  notes_[i].sum += value;
  ++notes_[i].count;
}

// Parts note their controls as they propose, so the engine must be told before the batch's size is
// known. It watches the first two batches, and each that will pass one of the samples' times if it
// is as large as the last.
void Recorder::sample_gauges(std::size_t batch) {
  if (is_watching_) {
    // With immediate updating a generation has many batches, and only its last notes anything.
    const auto has_count = [](const Notes& notes) { return notes.count > 0; };
    if (std::none_of(notes_.begin(), notes_.end(), has_count)) return;
    for (std::size_t i = 0; i < notes_.size(); ++i) {
      const Notes notes = std::exchange(notes_[i], {});
      if (notes.count > 0) details_.gauges[i].samples.push_back({spent_, notes.sum / notes.count});
    }
  }
  is_watching_ = spent_ + batch >= next_reading_;
  if (engine_ != nullptr) engine_->watch(is_watching_ ? this : nullptr);
  if (!is_watching_) return;
  const std::size_t next = (spent_ + batch) * gauge_samples / protocol_.budget + 1;
  next_reading_ = divide_up(next * protocol_.budget, gauge_samples);
}

void Recorder::sample_children() {
  for (std::size_t i = 0; i < details_.children.size(); ++i) {
    auto& samples = details_.children[i].samples;
    if (!samples.empty() && samples.back().spent >= spent_) continue;
    samples.push_back({spent_, ended_[i]});
    if (engine_ != nullptr) samples.back().total += engine_->contributions()[i];
  }
}

}  // namespace deft
