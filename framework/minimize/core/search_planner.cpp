#include "minimize/core/search_planner.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "host/config/limits.hpp"
#include "host/primitives/seed.hpp"

namespace deft {
namespace {

/// A run has converged if the cache had all the points of its last 50 generations.
constexpr std::size_t idle_generations = 50;
/// After so many points in a row that need no evaluation, it stops looking for one that does.
constexpr std::size_t most_free_in_a_row = 1'000'000;

}  // namespace

Scale scale_of(const Space& space, const Model& model, const SearchSettings& settings,
               std::size_t budget) {
  return {.dimension = space.bounds().dimension(),
          .budget = budget,
          .parallel = settings.parallel,
          .discrete = space.discrete_coordinates(),
          .least_squares = model.squares.has_value(),
          .choices = space.unordered_variables(),
          .constraints = model.constraints.count(),
          .noise = settings.noise};
}

SearchPlanner::SearchPlanner(const Model& model, const SearchSettings& settings, std::size_t budget,
                             std::vector<EvaluatedPoint> earlier, SumOfSquares* squares)
    : model_(model),
      settings_(settings),
      squares_(squares),
      projection_(model.space, model.constraints.linear()),
      cache_(model, settings, budget),
      passes_through_(projection_.constraints().empty() && !cache_.is_active() &&
                      settings.width() == 1),
      // With the same seed, a second search would begin with the points of the first.
      seed_(settings.engine_seed.value_or(derive_seed(settings.seed, earlier.size()))),
      left_(budget - earlier.size()),
      moved_(0, model.space.variables().size()) {
  std::vector<Coordinates> starts = model.starts;
  for (const EvaluatedPoint& point : earlier) {
    cache_.note(point.x, point.fitness, point.constraints);
  }
  if (!earlier.empty() && !starts.empty()) {
    std::set<Coordinates> unseen(starts.begin(), starts.end());
    for (const EvaluatedPoint& point : earlier) unseen.erase(point.x);
    std::erase_if(starts, [&](const Coordinates& x) { return !unseen.contains(x); });
  }
  begin_run(left_, std::move(starts), std::move(earlier));
}

void SearchPlanner::begin_run(std::size_t length, std::vector<Coordinates> starts,
                              std::vector<EvaluatedPoint> known) {
  run_.reset();
  algorithm_ = settings_.algorithm(scale_of(space(), model_, settings_, length));
  if (!with_choices_ && algorithm_->wishes.unordered_choices &&
      model_.space.unordered_variables() > 0) {
    with_choices_.emplace(model_.space.with_choices());
    algorithm_ = settings_.algorithm(scale_of(space(), model_, settings_, length));
  }
  // The best points lie close together, so most of the population starts afresh.
  keep_best(known, (algorithm_->population + 2) / 4);
  run_ = std::make_unique<AlgorithmRun>(
      space(), *algorithm_,
      AlgorithmRun::Start{length, seed_, settings_.epsilon.value_or(model_.usual_epsilon()),
                          std::move(starts), std::move(known), settings_.watch, squares_,
                          passes_through_});
  seed_ = derive_seed(seed_, "again");
  costs_ = {};
  spares_.reset();
}

void SearchPlanner::begin_another_run(const EvaluatedPoint& best) {
  std::vector<EvaluatedPoint> known = run_->population();
  if (best.fitness != failed) known.insert(known.begin(), best);
  std::set<Coordinates> seen;
  std::erase_if(known, [&](const EvaluatedPoint& point) { return !seen.insert(point.x).second; });
  // Chance is slow to find the last points of a finite space.
  std::vector<Coordinates> starts;
  if (cache_.lacking() <= (costs_.paid > 0 ? static_cast<double>(left_) : limits::budget)) {
    starts = cache_.list_lacking(left_);
  }
  // It is planned for the share of free points that the last run had.
  const double length = costs_.paid > 0
                            ? static_cast<double>(left_) * static_cast<double>(costs_.asked) /
                                  static_cast<double>(costs_.paid)
                            : static_cast<double>(std::max(left_, 2 * costs_.asked));
  begin_run(static_cast<std::size_t>(std::min(length, limits::budget)), std::move(starts),
            std::move(known));
}

bool SearchPlanner::is_exhausted() const {
  return cache_.complete() || free_in_a_row_ > most_free_in_a_row;
}

Batch SearchPlanner::open_batch(const EvaluatedPoint& best) {
  proposed_ = run_->ask();
  if (passes_through_) {
    left_ -= proposed_.size();
    return proposed_;
  }
  if (proposed_.empty() || costs_.idle > idle_generations * algorithm_->population) {
    begin_another_run(best);
    proposed_ = run_->ask();
  }
  project_batch();
  sift_batch();
  padding_.clear();
  while (!settings_.asynchronous && asked_.size() % settings_.width() != 0) {
    auto x = spare();
    if (!x) break;
    asked_.emplace_back(padding_.emplace_back(std::move(*x)));
  }
  return asked_;
}

std::vector<double>* SearchPlanner::room_at(std::size_t position) const {
  if (position >= (passes_through_ ? proposed_.size() : paid_positions_.size())) return nullptr;
  return run_->room_for_residuals(passes_through_ ? position : paid_positions_[position]);
}

void SearchPlanner::take_residuals(std::size_t position, Values x, std::vector<double> residuals) {
  cache_.note_residuals(x, residuals);
  if (auto* room = room_at(position)) *room = std::move(residuals);
}

/// A user's starts stay as they are.
void SearchPlanner::project_batch() {
  projected_.assign(proposed_.begin(), proposed_.end());
  if (projection_.constraints().empty()) return;
  moved_.resize(proposed_.size());
  for (std::size_t k = run_->starts(); k < proposed_.size(); ++k) {
    std::ranges::copy(proposed_[k], moved_[k].begin());
    projection_.move(moved_[k], projections_++);
    projected_[k] = moved_[k];
  }
}

/// It ends with the budget, and then the algorithm never learns of this batch.
void SearchPlanner::sift_batch() {
  asked_.clear();
  paid_positions_.clear();
  free_positions_.clear();
  for (std::size_t k = 0; k < projected_.size() && left_ > 0; ++k) {
    if (cache_.find(projected_[k])) {
      free_positions_.push_back(k);
      ++costs_.asked;
      ++costs_.idle;
      ++free_in_a_row_;
    } else {
      paid_positions_.push_back(k);
      pay_for(asked_.emplace_back(projected_[k]));
    }
  }
}

void SearchPlanner::pay_for(Values x) {
  cache_.note(x, std::nullopt);
  --left_;
  ++costs_.asked;
  ++costs_.paid;
  free_in_a_row_ = costs_.idle = 0;
}

bool SearchPlanner::close_batch(std::span<const Fitness> results, ConstRows constraints) {
  if (passes_through_) {
    run_->tell(results, model_.constraints.layout(constraints));
    return true;
  }
  if (paid_positions_.size() + free_positions_.size() < proposed_.size()) return true;
  if (!gather_results(results, constraints)) return false;
  for (std::size_t i = paid_positions_.size(); i < asked_.size(); ++i) {
    tell_spare({{asked_[i].begin(), asked_[i].end()},
                results[i],
                {constraints[i].begin(), constraints[i].end()}});
  }
  if (const Fitness best = std::ranges::min(results_, std::less()); best < costs_.best) {
    costs_.best = best;
    costs_.idle = 0;
  }
  run_->tell(results_, model_.constraints.layout(constraints_.rows()),
             projection_.constraints().empty() ? Batch() : projected_);
  run_->charge(std::exchange(uncharged_spares_, 0));
  for (const EvaluatedPoint& point : std::exchange(good_spares_, {})) run_->adopt(point);
  if (spares_) {
    for (const EvaluatedPoint& member : run_->population()) spares_->show(member);
  }
  return true;
}

bool SearchPlanner::gather_results(std::span<const Fitness> results, ConstRows constraints) {
  results_.resize(proposed_.size());
  if (constraints_.rows().dimension() != constraints.dimension()) {
    constraints_ = Matrix(0, constraints.dimension());
  }
  constraints_.resize(proposed_.size());
  for (std::size_t i = 0; i < paid_positions_.size(); ++i) {
    cache_.note(asked_[i], results[i], constraints[i]);
    fill(paid_positions_[i], results[i], constraints[i]);
  }
  return std::ranges::all_of(free_positions_, [&](std::size_t k) {
    const EvaluationCache::Entry entry = cache_.find(projected_[k]).value();
    if (entry.fitness) fill(k, *entry.fitness, entry.constraints);
    if (auto* room = squares_ != nullptr ? run_->room_for_residuals(k) : nullptr) {
      const Values kept = cache_.residuals_of(projected_[k]);
      room->assign(kept.begin(), kept.end());
    }
    return entry.fitness.has_value();
  });
}

/// A linear constraint shows its value from before the move; see ConstraintValues::enforced.
void SearchPlanner::fill(std::size_t k, const Fitness& fitness, Values constraints) {
  results_[k] = fitness;
  const std::span<double> row = constraints_[k];
  std::fill(std::ranges::copy(constraints, row.begin()).out, row.end(), std::nan(""));
  const auto columns = model_.constraints.layout().enforced;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    double& value = row[columns[i]];
    if (!std::isnan(value)) value = projection_.constraints()[i].form(proposed_[k]);
  }
}

std::optional<Coordinates> SearchPlanner::spare() {
  if (left_ == 0) return std::nullopt;
  if (!spares_) {
    Scale scale = scale_of(model_.space, model_, settings_, left_);
    scale.parallel = settings_.width();
    // With more variables, a model of so few points tells little and takes long to fit.
    const bool has_model = algorithm_->wishes.spares_from_surrogate && scale.dimension <= 20;
    const auto kind = has_model ? SpareKind::surrogate : SpareKind::greedy;
    spares_ = std::make_unique<Spares>(model_.space, settings_.spare_algorithm(scale, kind),
                                       derive_seed(seed_, "spare"));
    for (const EvaluatedPoint& member : run_->population()) spares_->show(member);
  }
  for (int tries = 0; tries < 200; ++tries) {
    // Around a discrete optimum, a model soon proposes only points that are known.
    if (tries == 100 && algorithm_->wishes.spares_from_surrogate) spares_->start_again();
    Coordinates x = spares_->draw();
    projection_.move(x, projections_++);
    if (cache_.find(x)) continue;
    ++uncharged_spares_;
    pay_for(x);
    return x;
  }
  return std::nullopt;
}

void SearchPlanner::tell_spare(EvaluatedPoint point) {
  cache_.note(point.x, point.fitness, point.constraints);
  if (spares_ && spares_->show(point)) good_spares_.push_back(std::move(point));
}

}  // namespace deft
