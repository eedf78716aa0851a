#include "minimize/core/algorithm_run.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace deft {

AlgorithmRun::AlgorithmRun(const Space& space, const Algorithm& algorithm, Start start)
    : space_(space),
      algorithm_(algorithm),
      start_(std::move(start)),
      points_(0, space.variables().size()),
      moved_(0, space.bounds().dimension()) {
  auto& starts = start_.starts;
  for (const Coordinates& x : starts) space.check(x);
  starts.resize(std::min(starts.size(), start_.budget));
  if (starts.empty() || starts.size() + start_.known.size() <= algorithm.population) {
    start_engine();
    return;
  }
  points_.resize(starts.size());
  for (std::size_t k = 0; k < starts.size(); ++k) {
    std::copy(starts[k].begin(), starts[k].end(), points_[k].begin());
  }
  hand_out(points_.rows());
}

void AlgorithmRun::start_engine() {
  auto& [budget, seed, epsilon, starts, known, watch, squares, lends_rows] = start_;
  keep_best(known, algorithm_.population);
  Matrix first(known.size() + starts.size(), space_.bounds().dimension());
  for (std::size_t k = 0; k < first.size(); ++k) {
    space_.encode(k < known.size() ? known[k].x : starts[k - known.size()], first[k]);
  }
  engine_.emplace(algorithm_, space_.bounds(), budget + known.size(), seed);
  engine_->relax(epsilon);
  engine_->minimise(squares);
  engine_->choose_at(space_.choices());
  engine_->start_from(first.rows());
  if (watch) watch(&*engine_);
}

AlgorithmRun::~AlgorithmRun() {
  if (engine_ && start_.watch) start_.watch(nullptr);
}

Batch AlgorithmRun::hand_out(ConstRows points) {
  const bool has_moved =
      points.size() > 0 && (rows_.empty() || rows_[0].data() != points[0].data());
  if (has_moved || rows_.size() < points.size()) {
    rows_.resize(points.size());
    for (std::size_t k = 0; k < points.size(); ++k) rows_[k] = points[k];
  }
  return batch_ = Batch(rows_).first(points.size());
}

Batch AlgorithmRun::ask() {
  if (!batch_.empty() || !engine_) return batch_;
  const std::size_t known = start_.known.size();
  ConstRows points = engine_->ask();
  points = points.slice(known, points.size() - known);
  if (known > 0 && points.size() == 0) {
    tell({});
    points = engine_->ask();
  }
  if (start_.lends_rows && start_.starts.empty() && space_.need_no_decoding(points))
    return hand_out(points);
  if (points_.size() < points.size()) points_.resize(points.size());
  space_.decode(points, points_.rows());
  // A logarithm does not lead back to the same bits.
  for (std::size_t k = 0; k < start_.starts.size(); ++k) {
    std::copy(start_.starts[k].begin(), start_.starts[k].end(), points_[k].begin());
  }
  return hand_out(points_.rows().slice(0, points.size()));
}

void AlgorithmRun::tell(std::span<const Fitness> results, const ConstraintValues& constraints,
                        Batch moved) {
  const Batch asked = std::exchange(batch_, {});
  if (results.size() != asked.size()) {
    throw std::logic_error("tell needs one result for each point of the last ask");
  }
  auto starts = std::exchange(start_.starts, {});
  if (!engine_) {
    for (std::size_t k = 0; k < starts.size(); ++k) {
      start_.known.push_back({std::move(starts[k]), results[k]});
    }
    start_.budget -= starts.size();
    if (start_.budget > 0) start_engine();
    return;
  }
  const BatchDetails details{constraints, moved.empty() ? ConstRows() : encoded(asked, moved)};
  start_.known.empty() ? engine_->tell(results, details) : tell_after_known(results, details);
}

/// The engine's whole batch, of which the points that were asked for are the end.
ConstRows AlgorithmRun::encoded(Batch asked, Batch moved) {
  const ConstRows batch = engine_->ask();
  moved_.resize(batch.size());
  for (std::size_t k = 0; k < batch.size(); ++k) assign(moved_[k], Point(batch[k]));
  for (std::size_t k = 0; k < asked.size(); ++k) {
    space_.encode_changes(asked[k], moved[k], moved_[batch.size() - asked.size() + k]);
  }
  return moved_.rows();
}

void AlgorithmRun::tell_after_known(std::span<const Fitness> results, BatchDetails details) {
  const std::vector<EvaluatedPoint> known = std::exchange(start_.known, {});
  std::vector<Fitness> all;
  Matrix rows(known.size() + results.size(), details.constraints.count());
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (k < known.size()) {
      all.push_back(known[k].fitness);
      std::fill(rows[k].begin(), rows[k].end(), std::nan(""));
    } else {
      all.push_back(results[k - known.size()]);
      assign(rows[k], Point(details.constraints.rows[k - known.size()]));
    }
  }
  details.constraints.rows = rows.rows();
  engine_->tell(all, details);
}

void AlgorithmRun::charge(std::size_t evaluations) {
  if (engine_ && engine_->run().evaluations > 0) engine_->charge(evaluations);
}

void AlgorithmRun::adopt(const EvaluatedPoint& point) {
  if (!engine_ || engine_->run().evaluations == 0 || engine_->spent()) return;
  Matrix y(1, space_.bounds().dimension());
  space_.encode(point.x, y[0]);
  engine_->adopt(Point(y[0]), point.fitness);
}

std::vector<EvaluatedPoint> AlgorithmRun::population() const {
  std::vector<EvaluatedPoint> points = start_.known;
  if (!engine_) keep_best(points, algorithm_.population);
  if (!engine_) return points;
  for (const Member& member : engine_->population().members()) {
    points.push_back(
        {space_.decoded(member.x), {member.fitness.value, engine_->violation_of(member)}});
  }
  // Ranking the group itself would change the order of equals, and so the search.
  std::ranges::stable_sort(points, std::less(), &EvaluatedPoint::fitness);
  return points;
}

}  // namespace deft
