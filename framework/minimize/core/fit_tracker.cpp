#include "minimize/core/fit_tracker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "host/support/error.hpp"

namespace deft {
namespace {

bool reaches(const LocalOptimum& optimum, const Fitness& best) {
  return optimum.fitness.violation == 0 && best.violation == 0 &&
         std::abs(optimum.fitness.value - best.value) <= optimum.tolerance;
}

}  // namespace

FitTracker::FitTracker(const Model& model, const Tally& tally)
    : model_(model), tally_(tally), squares_(model.squares.value()), residuals_(squares_.count) {}

Values FitTracker::take_guess() {
  constexpr std::size_t most = 10;
  if (guesses_ == std::min(model_.starts.size(), most)) return {};
  guess_.resize(searched_->bounds().dimension());
  searched_->encode(model_.starts[guesses_++], guess_);
  return guess_;
}

void FitTracker::note(const LocalOptimum& optimum) {
  ++starts_;
  if (!reaches(optimum, best())) return;
  if (agreeing_++ == 0) agreed_ = optimum;
}

bool FitTracker::starts_agree() const {
  constexpr std::size_t enough = 10;
  return agreed_ && agreeing_ >= (agreed_->is_isolated ? enough : 5 * enough);
}

void FitTracker::count(std::size_t first_number, const BatchResults& results,
                       std::span<const Fitness> fitness) {
  for (std::size_t k = 0; k < fitness.size(); ++k) {
    if (fitness[k] != failed) check_count(results.residuals_of(k).size());
  }
  if (tally_.improvements.empty()) return;
  if (agreed_ && !reaches(*agreed_, best())) {
    agreed_.reset();
    agreeing_ = 0;
  }
  const Values residuals = results.residuals_of(tally_.best_number - first_number);
  best_residuals_.clear();
  if (squares_.keeps(residuals.size())) best_residuals_.assign(residuals.begin(), residuals.end());
}

void FitTracker::check_count(std::size_t residuals) {
  if (residuals == 0 || residuals == residuals_) return;
  if (residuals_ > 0) {
    throw BadInput(fmt::format("the function returned {} residuals at first, and now {}",
                               residuals_, residuals));
  }
  const std::string shortage = model_.shortage_of(residuals, "residuals");
  if (!shortage.empty()) throw BadInput(shortage);
  residuals_ = residuals;
}

/// If the budget is large enough, each variable gets a second try with another step.
std::size_t FitTracker::evaluations_for_jacobian(std::size_t budget) const {
  const std::size_t variables = real_variables(model_.space).size();
  const std::size_t one_try = Jacobian::points_a_column * variables;
  if (squares_.source == Squares::Source::formula || variables == 0) return 0;
  if (variables > FitStatistics::most_variables || one_try >= budget / 3) return 0;
  return 1 + std::clamp(budget / 10, one_try, 2 * one_try);
}

Batch FitTracker::open_jacobian_batch(std::size_t left) {
  if (tally_.best.x.empty()) return {};
  if (!jacobian_) {
    jacobian_.emplace(model_, tally_.best.x, tally_.best_outputs, best_residuals_);
  }
  const Batch batch = jacobian_->open_batch(left);
  if (!batch.empty()) return batch;
  statistics_ = statistics_of(std::move(*jacobian_));
  jacobian_.reset();
  return {};
}

}  // namespace deft
