#include "minimize/problem/solver.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include "host/support/error.hpp"
#include "minimize/support/interruption.hpp"

namespace deft {

Solver::Solver(const Task& task, Search::MakeAlgorithm make_algorithm)
    : task_(task), make_algorithm_(std::move(make_algorithm)) {
  start_after({});
}

void Solver::start_after(std::span<const Attempt> earlier) {
  tally_ = {};
  told_ = 0;
  finished_.clear();
  std::vector<Individual> inherited;
  for (const Attempt& attempt : earlier) {
    for (const auto& [number, record] : attempt) {
      const Evaluation& evaluation = record.evaluation;
      inherited.push_back({record.x, evaluation.error.empty() ? evaluation.value : std::nan(""),
                           evaluation.violation});
      note(evaluation);
    }
  }
  search_ = std::make_unique<Search>(task_.space(), make_algorithm_, task_.options(), inherited);
}

bool Solver::resume(History& history) {
  history_ = &history;
  const std::span<const Attempt> attempts = history.attempts();
  start_after(attempts.first(attempts.size() - 1));
  if (replay(attempts.back())) return true;
  start_after(attempts);
  if (!search_->done()) history.begin_attempt();
  return false;
}

/// Returns whether the search asks for just these points.
bool Solver::replay(const Attempt& attempt) {
  for (auto next = attempt.begin(); next != attempt.end();) {
    const Batch points = search_->ask();
    if (points.empty() || !finished_.empty()) return false;
    finished_.resize(points.size());
    for (; next != attempt.end() && next->first <= told_ + points.size(); ++next) {
      const std::size_t k = next->first - told_ - 1;
      const HistoryEntry& record = next->second;
      if (k >= points.size() || !std::equal(record.x.begin(), record.x.end(), points[k].begin())) {
        return false;
      }
      finished_[k] = task_.fitness_of(record.evaluation);
      note(record.evaluation);
    }
    finish_batch();
  }
  return true;
}

void Solver::note(const Evaluation& evaluation) {
  ++tally_.evaluations;
  tally_.best = std::min(tally_.best, task_.fitness_of(evaluation));
  if (evaluation.error.empty()) return;
  if (tally_.failures++ == 0) tally_.first_error = evaluation.error;
}

/// Does nothing while the batch has gaps.
void Solver::finish_batch() {
  std::vector<Fitness> results;
  for (const auto& fitness : finished_) {
    if (!fitness) return;
    results.push_back(*fitness);
  }
  search_->tell(results);
  told_ += results.size();
  finished_.clear();
}

const Result& Solver::run(std::size_t threads, const std::function<void(const Tally&)>& watch) {
  // A formula takes less time than handing it to a thread.
  Workers workers(task_.kind() == ChosenObjective::Kind::formula ? 1 : threads);
  while (!search_->done()) {
    const Batch points = search_->ask();
    finished_.resize(points.size());
    workers.each(points.size(), [&](std::size_t k) {
      // However short the time, there is something to report.
      const bool is_first = told_ + k == 0;
      if (finished_[k] || stop_flag() || (!is_first && search_->out_of_time())) return;
      const auto began = std::chrono::steady_clock::now();
      Evaluation evaluation;
      try {
        evaluation = task_.evaluate(points[k]);
      } catch (const Interrupted&) {
        return;
      }
      const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
      if (history_ != nullptr) history_->add(told_ + k + 1, points[k], evaluation, took.count());
      finished_[k] = task_.fitness_of(evaluation);
      const std::scoped_lock lock(mutex_);
      note(evaluation);
      watch(tally_);
    });
    finish_batch();
    if (finished_.empty()) continue;
    for (std::size_t k = 0; k < points.size(); ++k) {
      if (const auto& fitness = finished_[k]) search_->count(points[k], *fitness);
    }
    search_->stop(stop_flag() ? "interrupt" : "time");
  }
  return search_->result();
}

}  // namespace deft
