#include "minimize/core/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace deft {
namespace {

std::size_t budget_for(const Space& space, const SearchSettings& settings) {
  constexpr std::size_t evaluations_a_variable = 10'000;
  const std::size_t usual =
      std::max<std::size_t>(evaluations_a_variable * space.free_variables(), 1);
  // Only with noise is there more to learn about a single point.
  return space.free_variables() > 0 || settings.noise ? settings.stop.budget.value_or(usual) : 1;
}

}  // namespace

Search::Search(const Model& model, SearchSettings settings, std::span<const Attempt> earlier)
    : model_(model),
      settings_(std::move(settings)),
      budget_(budget_for(model.space, settings_)),
      streak_(settings_.stop, model.space.free_variables()),
      exploring_budget_(budget_) {
  if (settings_.noise) {
    const auto algorithm = settings_.algorithm(scale_of(model.space, model, settings_, budget_));
    noise_.emplace(model, closing_repeats(earlier), algorithm->wishes.centre_under_noise);
  }
  if (model.squares) fit_.emplace(model, tally_);
  if (fit_ && !noise_) for_jacobian_ = fit_->evaluations_for_jacobian(budget_);
  exploring_budget_ -= for_jacobian_;
  count_earlier(earlier);
}

void Search::count_earlier(std::span<const Attempt> earlier) {
  std::vector<EvaluatedPoint> known;
  BatchResults results;
  const std::vector<const HistoryEntry*> entries = by_number(earlier);
  for (const HistoryEntry* entry : entries) {
    const Values x = entry->x;
    const Fitness fitness = known.emplace_back(model_.rated(x, entry->evaluation)).fitness;
    results.reset(1, model_.outputs);
    results.set(0, entry->evaluation);
    count(known.size(), {&x, 1}, results, {&fitness, 1});
    if (noise_) noise_->consider(x, fitness);
  }
  earlier_ = stall_began_ = known.size();
  if (noise_ && earlier_ < budget_) {
    const double share = noise_->exploring_share() * static_cast<double>(budget_ - earlier_);
    exploring_budget_ = earlier_ + std::max<std::size_t>(static_cast<std::size_t>(share), 1);
  }
  judge();
  if (exploring_ended_by_ != StopReason::none) return;
  planner_.emplace(model_, settings_, exploring_budget_, std::move(known), fit_ ? &*fit_ : nullptr);
  if (!fit_) return;
  fit_->give_guesses_in(planner_->space());
  for (const HistoryEntry* entry : entries) {
    planner_->take_residuals(0, entry->x, entry->evaluation.residuals);
  }
}

Batch Search::ask() {
  while (!is_open_ && reason_ == StopReason::none) {
    if (exploring_ended_by_ != StopReason::none) {
      if (tally_.evaluations + 1 < earlier_ + next_number_) break;
      noise_ ? open_race_batch() : open_jacobian_batch();
    } else if (planner_->left() == 0) {
      break;
    } else if (planner_->is_exhausted()) {
      end_exploring(StopReason::exhausted);
    } else {
      open(planner_->open_batch(tally_.best));
      close_if_complete();
    }
  }
  return batch_;
}

void Search::prepare(BatchResults& results) const {
  results.reset(batch_.size(), model_.outputs);
  for (std::size_t k = 0; fit_ && k < batch_.size(); ++k) {
    results.wanted_residuals.push_back(wants_residuals(first_number_ + k));
  }
}

bool Search::wants_residuals(std::size_t number) const {
  if (!fit_) return false;
  if (fit_->residuals() == 0 || fit_->is_measuring()) return true;
  return !is_closing() && number >= first_number_ &&
         planner_->wants_residuals(number - first_number_);
}

void Search::open(Batch batch) {
  batch_ = batch;
  is_open_ = true;
  missing_ = batch.size();
  first_number_ = std::exchange(next_number_, next_number_ + batch.size());
  if (fitness_.size() <= batch.size()) fitness_.resize(batch.size() + 1);
}

void Search::open_race_batch() {
  if (!noise_->is_racing()) {
    std::size_t left = budget_ - std::min(budget_, tally_.evaluations);
    // After a stall, or when time is short, the race stays in proportion to the exploring.
    if (exploring_ended_by_ != StopReason::budget)
      left = std::min(left, noise_->race_after(tally_.evaluations));
    noise_->begin_race(left);
  }
  const Batch batch = noise_->open_batch();
  batch.empty() ? stop(exploring_ended_by_) : open(batch);
}

void Search::open_jacobian_batch() {
  const Batch batch = fit_->open_jacobian_batch(budget_ - std::min(budget_, tally_.evaluations));
  batch.empty() ? stop(exploring_ended_by_) : open(batch);
}

bool Search::is_closing() const {
  return (noise_ && noise_->is_racing()) || (fit_ && fit_->is_measuring());
}

std::optional<Coordinates> Search::spare() {
  if (exploring_ended_by_ != StopReason::none) return std::nullopt;
  auto x = planner_->spare();
  if (x) ++next_number_;
  return x;
}

void Search::tell(BatchResults& results) {
  tell(first_number_, batch_, results);
  apply_time_limit();
}

void Search::tell_at(double seconds, BatchResults& results) {
  seconds_ = seconds;
  began_ = std::chrono::steady_clock::now() -
           std::chrono::round<std::chrono::nanoseconds>(std::chrono::duration<double>(seconds));
  take(first_number_, batch_, results);
  apply_time_limit();
}

void Search::tell(std::size_t number, Batch points, BatchResults& results) {
  read_clock();
  take(number, points, results);
}

void Search::take(std::size_t number, Batch points, BatchResults& results) {
  const bool is_spare = number < first_number_ || number >= first_number_ + batch_.size();
  const std::size_t place = is_spare ? batch_.size() : number - first_number_;
  if (constraints_.rows().dimension() != model_.constraints.count()) {
    constraints_ = Matrix(0, model_.constraints.count());
  }
  if (constraints_.size() < fitness_.size()) constraints_.resize(fitness_.size());
  const auto fitness = std::span(fitness_).subspan(place, points.size());
  const Rows rows = constraints_.rows().slice(place, points.size());
  model_.rate(points, results, fitness, rows);
  count(earlier_ + number, points, results, fitness);
  if (fit_) take_residuals(place, points, results, fitness);
  if (is_spare) {
    if (noise_) noise_->consider(points[0], fitness[0]);
    planner_->tell_spare(
        {{points[0].begin(), points[0].end()}, fitness[0], {rows[0].begin(), rows[0].end()}});
  } else {
    missing_ -= points.size();
  }
  for (std::size_t k = 0; noise_ && noise_->is_racing() && k < points.size(); ++k) {
    noise_->tell(place + k, model_.judged(points[k], results[k]));
  }
  close_if_complete();
  if (tally_.evaluations >= exploring_budget_) judge();
}

void Search::take_residuals(std::size_t place, Batch points, BatchResults& results,
                            std::span<const Fitness> fitness) {
  for (std::size_t k = 0; k < points.size(); ++k) {
    std::vector<double> residuals = results.take_residuals(k);
    if (fitness[k] == failed) residuals.clear();
    if (fit_->is_measuring()) {
      fit_->tell_jacobian(place + k, residuals);
    } else if (!is_closing()) {
      planner_->take_residuals(place + k, points[k], std::move(residuals));
    }
  }
}

void Search::count(std::size_t number, Batch points, const BatchResults& results,
                   std::span<const Fitness> fitness) {
  const bool had_failures = tally_.failures > 0;
  // It goes by the points' numbers, so the order in which results arrive does not matter.
  const std::size_t last_tenth = budget_ - budget_ / 10 + 1;
  if (!before_last_tenth_ && number + points.size() > last_tenth) before_last_tenth_ = tally_;
  if (before_last_tenth_ && number < last_tenth) {
    const std::size_t early = std::min(points.size(), last_tenth - number);
    before_last_tenth_->count(number, points.first(early), fitness.first(early),
                              results.outputs.rows());
  }
  const std::size_t failures = tally_.count(number, points, fitness, results.outputs.rows());
  if (fit_) fit_->count(number, results, fitness);
  if (failures == 0) return streak_.note(false);
  const auto error_at = [&](std::size_t k) { return model_.judged(points[k], results[k]).error; };
  for (const Fitness& each : fitness) streak_.note(each == failed);
  if (streak_.is_too_long()) tally_.last_error = error_at(points.size() - 1);
  if (had_failures) return;
  const auto first = std::find(fitness.begin(), fitness.end(), failed);
  tally_.first_error = error_at(static_cast<std::size_t>(first - fitness.begin()));
}

void Search::close_if_complete() {
  if (!is_open_ || missing_ > 0) return;
  if (!is_closing()) {
    const auto fitness = std::span(fitness_).first(batch_.size());
    // A batch that the cache has answered whole may come before any result.
    const ConstRows rows = batch_.empty() ? ConstRows(nullptr, 0, model_.constraints.count())
                                          : constraints_.rows().slice(0, batch_.size());
    if (!planner_->close_batch(fitness, rows)) return;
    for (std::size_t k = 0; noise_ && k < batch_.size(); ++k)
      noise_->consider(batch_[k], fitness[k]);
    // While violations are let pass, the search is not even trying to improve the best point.
    if (planner_->relaxed()) stall_began_ = tally_.evaluations;
    judge();
  }
  if (!batch_.empty()) ++batches_;
  is_open_ = false;
  batch_ = {};
}

void Search::judge() {
  const auto& [budget, seconds, target, stall, failures] = settings_.stop;
  // With noise, a lucky draw would reach the target.
  if (target && !noise_ && tally_.best.fitness <= Fitness{model_.maximize ? -*target : *target}) {
    end_exploring(StopReason::target);
  }
  if (tally_.evaluations >= exploring_budget_) end_exploring(StopReason::budget);
  if (stall && tally_.evaluations >= std::max(stall_began_, tally_.best_number) + *stall) {
    end_exploring(StopReason::stall);
  }
  if (noise_ && seconds && tally_.evaluations > 0 &&
      seconds_ >= noise_->exploring_share() * *seconds) {
    end_exploring(StopReason::time);
  }
  if (fit_ && !budget && !noise_ && fit_->starts_agree()) end_exploring(StopReason::converged);
  // At the pace so far, the time that is left must cover the Jacobian twice.
  const auto spent = static_cast<double>(tally_.evaluations - earlier_);
  if (for_jacobian_ > 0 && seconds && spent > 0 &&
      seconds_ * (1 + 2 * static_cast<double>(for_jacobian_) / spent) >= 0.95 * *seconds) {
    end_exploring(StopReason::time);
  }
}

void Search::end_exploring(StopReason reason) {
  if (exploring_ended_by_ == StopReason::none) exploring_ended_by_ = reason;
  if (!noise_ && for_jacobian_ == 0) stop(reason);
}

void Search::stop(StopReason reason) {
  if (reason_ == StopReason::none) reason_ = reason;
}

void Search::check_time() {
  read_clock();
  apply_time_limit();
}

void Search::read_clock() {
  if (!settings_.stop.seconds) return;
  seconds_ = std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
}

void Search::apply_time_limit() {
  if (settings_.stop.seconds && seconds_ >= *settings_.stop.seconds) stop(StopReason::time);
}

std::string Search::fault() const {
  if (tally_.evaluations == 0) {
    return "no point was found that meets the constraints on the variables, so with "
           "skip_infeasible none was evaluated";
  }
  const char* advice =
      streak_.is_too_long()
          ? "\nIf they are just bad points, 'failures: none' lets the search go on."
          : "";
  if (tally_.failures == tally_.evaluations) {
    return fmt::format("all {} evaluations failed. The first: {}{}", tally_.evaluations,
                       tally_.first_error, advice);
  }
  if (!streak_.is_too_long()) return "";
  return fmt::format("{} evaluations in a row failed. The last: {}{}", streak_.length(),
                     tally_.last_error, advice);
}

bool Search::is_best(std::size_t number) const {
  return tally_.best_number == earlier_ + number || (noise_ && noise_->is_settled());
}

Estimate Search::solution() const {
  if (auto estimate = noise_ ? noise_->estimate() : std::nullopt) return std::move(*estimate);
  const auto& [x, fitness, constraints] = tally_.best;
  const double violation = x.empty() ? 0 : fitness.violation;
  return {x, {value_of(fitness, model_.maximize), violation, tally_.best_outputs}, 0, 1};
}

void Search::free_algorithm() {
  if (planner_) planner_->end_run();
}

bool Search::was_still_improving() const {
  constexpr double noticeable = 1e-3;
  if (reason_ != StopReason::budget || noise_ || !before_last_tenth_) return false;
  const EvaluatedPoint& before = before_last_tenth_->best;
  if (before.x.empty()) return false;
  if (gain(before.fitness, tally_.best.fitness) <= noticeable * std::abs(before.fitness.value)) {
    return false;
  }
  for (std::size_t i = 0; i < before.x.size(); ++i) {
    const Variable& variable = model_.space.variables()[i];
    if (std::abs(tally_.best.x[i] - before.x[i]) > noticeable * (variable.upper - variable.lower))
      return true;
  }
  return false;
}

std::vector<EvaluatedPoint> Search::population() const {
  return planner_ ? planner_->population() : std::vector<EvaluatedPoint>();
}

}  // namespace deft
