#include "minimize/solver/solver.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "minimize/solver/noise_planner.hpp"
#include "minimize/solver/search_planner.hpp"
#include "minimize/support/interruption.hpp"

namespace deft {

Solver::Solver(const ProblemFile& task, Algorithms algorithms, std::size_t workers)
    : task_(task),
      algorithms_(std::move(algorithms)),
      budget_(budget_for(task.space(), task.options())),
      width_(std::max(task.tactics().parallel, task.tactics().asynchronous ? workers : 1)) {
  // With noise, there is something to learn about a single point.
  if (task.tactics().noise) budget_ = task.options().budget.value_or(budget_);
  start_after({});
}

void Solver::start_after(std::span<const Attempt> earlier) {
  tally_ = {};
  outage_.emplace(task_);
  std::vector<EvaluatedPoint> known;
  for (const Attempt& attempt : earlier) {
    for (const HistoryEntry& entry : attempt) note(entry);
    tally_.best.number = 0;  // it is earlier than all of the next attempt
    for (const HistoryEntry* entry : by_number(attempt)) {
      known.push_back(task_.rated(entry->x, entry->evaluation));
    }
  }
  if (task_.tactics().noise) {
    planner_ = std::make_unique<NoisePlanner>(task_, algorithms_, budget_, known,
                                              closing_repeats(earlier));
  } else {
    planner_ = std::make_unique<SearchPlanner>(task_, algorithms_, task_.options(), budget_,
                                               std::move(known));
  }
  agenda_.emplace(*planner_, width_, !task_.tactics().asynchronous);
}

Solver::Resumed Solver::resume(History& history) {
  history_ = &history;
  const std::size_t tried_again = failures_to_try_again(history.attempts());
  history.take_back(tried_again);
  const std::span<const Attempt> attempts = history.attempts();
  start_after(attempts.first(attempts.size() - 1));
  const bool same_points = !history.is_widened() && replay(attempts.back());
  if (!same_points) start_after(attempts);
  if (!same_points && !agenda_->done()) history.begin_attempt();
  if (task_.has_folders()) folders_.emplace(history.folder()).drop_failures_after(tally_.failures);
  return {same_points, tried_again, agenda_->done() ? starts_missing_from(attempts) : 0};
}

std::size_t Solver::failures_to_try_again(std::span<const Attempt> attempts) const {
  FailureStreak outage(task_);
  for (const Attempt& attempt : attempts) {
    for (const HistoryEntry& entry : attempt) outage.note(!entry.evaluation.error.empty());
  }
  return outage.is_on() || !outage.has_worked() ? outage.row() : 0;
}

std::size_t Solver::starts_missing_from(std::span<const Attempt> attempts) const {
  std::set<Coordinates> missing(task_.options().starts.begin(), task_.options().starts.end());
  std::erase_if(missing, [&](const Coordinates& x) { return task_.skipped(x).has_value(); });
  for (const Attempt& attempt : attempts) {
    for (const HistoryEntry& entry : attempt) missing.erase(entry.x);
  }
  return missing.size();
}

/// Returns whether the planner asks for just these points, when their results come in this order.
bool Solver::replay(const Attempt& attempt) {
  return std::all_of(attempt.begin(), attempt.end(), [&](const HistoryEntry& entry) {
    const Coordinates* x = agenda_->open_point(entry.number);
    if (x == nullptr || *x != entry.x) return false;
    note(entry);
    agenda_->finish(entry.number, entry.evaluation);
    return true;
  });
}

bool Solver::is_best(const HistoryEntry& entry) const {
  const Fitness fitness = task_.fitness_of(entry.evaluation);
  return fitness < tally_.fitness ||
         (fitness == tally_.fitness && entry.number < tally_.best.number);
}

void Solver::note(const HistoryEntry& entry) {
  const std::string& error = entry.evaluation.error;
  ++tally_.evaluations;
  outage_->note(!error.empty());
  if (is_best(entry)) {
    tally_.fitness = task_.fitness_of(entry.evaluation);
    tally_.best = entry;
  }
  if (error.empty()) return;
  if (tally_.failures++ == 0) tally_.first_error = error;
  tally_.last_error = error;
}

/// However short the time, there is something to report.
bool Solver::out_of_time() const {
  const auto limit = task_.options().seconds;
  return limit && tally_.evaluations + under_way_ > 0 &&
         std::chrono::steady_clock::now() - began_ >= std::chrono::duration<double>(*limit);
}

std::optional<Assignment> Solver::assign() {
  // One that is under way may yet end the outage.
  if (stop_flag() || out_of_time() || outage_->is_on()) return std::nullopt;
  const auto number = agenda_->hand_out();
  if (!number) return std::nullopt;
  ++under_way_;
  return Assignment{*number, *agenda_->open_point(*number),
                    folders_ ? folders_->folder_for(*number).string() : ""};
}

void Solver::keep_folder(const HistoryEntry& entry) {
  if (entry.evaluation.error.empty()) {
    if (is_best(entry) || planner_->settled()) folders_->keep_as_best(entry.number);
  } else {
    auto kept = folders_->keep_as_failure(entry.number, tally_.failures + 1);
    if (tally_.failures == 0) tally_.first_failure = std::move(kept);
  }
}

void Solver::finish(HistoryEntry entry) {
  --under_way_;
  if (folders_) keep_folder(entry);
  if (history_ != nullptr) history_->add(entry);
  note(entry);
  agenda_->finish(entry.number, std::move(entry.evaluation));
}

std::string Solver::stopped_by() const {
  if (outage_->is_on()) return "failures";
  if (agenda_->done()) return planner_->stopped_by();
  return stop_flag() ? "interrupt" : "time";
}

}  // namespace deft
