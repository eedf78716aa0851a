#include "minimize/core/scheduler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "host/support/warning.hpp"
#include "minimize/support/own_folder.hpp"

namespace deft {
namespace {

double seconds_since(std::chrono::steady_clock::time_point began) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

}  // namespace

Evaluation evaluate_point(Values x, const Model& model, const Evaluator& evaluator,
                          const std::string& folder, bool wants_residuals) {
  BatchResults results;
  results.reset(1, model.outputs);
  results.wanted_residuals = {wants_residuals};
  evaluator.evaluate({&x, 1}, results, folder);
  return results.take(0);
}

HistoryEntry carry_out(Assignment assignment, const Model& model, const Evaluator& evaluator) {
  const auto began = std::chrono::steady_clock::now();
  Evaluation evaluation =
      evaluate_point(assignment.x, model, evaluator, assignment.folder, assignment.wants_residuals);
  return {assignment.number, std::move(assignment.x), std::move(evaluation), seconds_since(began)};
}

Scheduler::Scheduler(const Model& model, SearchSettings settings)
    : model_(model), settings_(std::move(settings)) {
  start_after({});
  if (model.starts.size() <= search().budget()) return;
  warn(fmt::format("the budget covers only the first {} of the {} starts", search().budget(),
                   model.starts.size()));
}

void Scheduler::start_after(std::span<const Attempt> earlier) {
  search_.emplace(model_, settings_, earlier);
  open_.clear();
  listed_ = 0;
}

bool Scheduler::resume(std::span<const Attempt> attempts, bool may_replay,
                       const Evaluator& evaluator) {
  if (attempts.size() > 1) start_after(attempts.first(attempts.size() - 1));
  const bool same_points = may_replay && replay(attempts.back(), evaluator);
  if (!same_points) start_after(attempts);
  list_open_points();
  return same_points;
}

bool Scheduler::replay(const Attempt& attempt, const Evaluator& evaluator) {
  return std::ranges::all_of(attempt, [&](HistoryEntry entry) {
    list_open_points();
    const auto open = open_.find(entry.number);
    if (open == open_.end() || open->second != entry.x) return false;
    Evaluation& stored = entry.evaluation;
    if (stored.error.empty() && stored.residuals.empty() &&
        search().wants_residuals(entry.number)) {
      stored.residuals = evaluate_point(entry.x, model_, evaluator, {}, true).residuals;
    }
    count(entry);
    return true;
  });
}

void Scheduler::list_open_points() {
  const Batch batch = search().ask();
  const std::size_t first = search().first_number();
  while (listed_ + 1 < first + batch.size()) {
    const Values x = batch[++listed_ - first];
    open_.emplace_hint(open_.end(), listed_, Coordinates(x.begin(), x.end()));
  }
  while (settings_.asynchronous && !open_.empty() && open_.size() < settings_.width()) {
    auto x = search().spare();
    if (!x) break;
    open_.emplace(++listed_, std::move(*x));
  }
}

/// It takes the entry's residuals, which may be too many to copy.
void Scheduler::count(HistoryEntry& entry) {
  const Values x = entry.x;
  single_.reset(1, model_.outputs);
  single_.set_residuals(0, std::exchange(entry.evaluation.residuals, {}));
  single_.set(0, entry.evaluation);
  open_.erase(entry.number);
  search().tell(entry.number, {&x, 1}, single_);
}

std::optional<Assignment> Scheduler::assign() {
  // However short the time, there is something to report.
  if (search().tally().evaluations + under_way_ > 0) search().check_time();
  if (listed_ == 0) list_open_points();
  const auto next = open_.upper_bound(handed_out_);
  if (next == open_.end() || search().done()) return std::nullopt;
  handed_out_ = next->first;
  ++under_way_;
  return Assignment{next->first, next->second,
                    store_ != nullptr ? store_->folder_for(next->first) : "",
                    search().wants_residuals(next->first)};
}

void Scheduler::record(HistoryEntry& entry) {
  --under_way_;
  entry.evaluation = model_.judged(entry.x, std::move(entry.evaluation));
  if (store_ != nullptr) store_->add(entry);
}

void Scheduler::finish(HistoryEntry entry) {
  record(entry);
  if (store_ != nullptr) store_->flush();
  count(entry);
  if (store_ != nullptr) store_->keep_folder(entry, search());
  list_open_points();
}

bool Scheduler::step(const Evaluator& evaluator) {
  using Portion = Evaluator::Portion;
  const Portion portion = evaluator.portion();
  const bool one_by_one =
      portion == Portion::point || settings_.stop.failures != StopRules::never ||
      (portion == Portion::any && (store_ != nullptr || settings_.stop.seconds || model_.squares));
  if (one_by_one) {
    auto assignment = assign();
    if (!assignment) return false;
    const OwnFolder folder(assignment->folder);
    finish(carry_out(std::move(*assignment), model_, evaluator));
  } else if (search().done() || search().ask().empty()) {
    return false;
  } else {
    store_ != nullptr || settings_.asynchronous ? evaluate_assignments(evaluator)
                                                : evaluate_batch(evaluator);
  }
  return true;
}

void Scheduler::evaluate_batch(const Evaluator& evaluator) {
  const Batch points = search().ask();
  search().prepare(results_);
  try {
    evaluator.evaluate(points, results_, {});
  } catch (...) {
    const Batch finished = points.first(results_.finished);
    if (!finished.empty()) search().tell(search().first_number(), finished, results_);
    throw;
  }
  search().tell(results_);
}

/// All that are open, in one call of the evaluator and one write to the store.
void Scheduler::evaluate_assignments(const Evaluator& evaluator) {
  std::vector<HistoryEntry> entries;
  std::vector<Values> points;
  std::vector<bool> wanted;
  while (auto assignment = assign()) {
    wanted.push_back(assignment->wants_residuals);
    points.emplace_back(
        entries.emplace_back(HistoryEntry{assignment->number, std::move(assignment->x), {}}).x);
  }
  if (entries.empty()) return;
  results_.reset(points.size(), model_.outputs);
  results_.wanted_residuals = std::move(wanted);
  const auto began = std::chrono::steady_clock::now();
  evaluator.evaluate(points, results_, {});
  const double seconds = seconds_since(began) / static_cast<double>(points.size());
  for (std::size_t k = 0; k < entries.size(); ++k) {
    entries[k].evaluation = results_.take(k);
    entries[k].seconds = seconds;
    record(entries[k]);
  }
  if (store_ != nullptr) store_->flush();
  for (HistoryEntry& entry : entries) count(entry);
  list_open_points();
}

}  // namespace deft
