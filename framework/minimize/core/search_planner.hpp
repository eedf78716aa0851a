// From the points that an algorithm proposes to those that have to be evaluated, and back.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "minimize/core/algorithm_run.hpp"
#include "minimize/core/evaluation_cache.hpp"
#include "minimize/core/spares.hpp"

namespace deft {

/// What an algorithm's formulas are told of the problem, if it searches this space of the model's.
Scale scale_of(const Space& space, const Model& model, const SearchSettings& settings,
               std::size_t budget);

/// It moves points onto the linear constraints, answers from the cache, and adds spare points for
/// idle workers. Answers from the cache cost no budget, so the algorithm's run may end with budget
/// to spare, and then another run begins from the best points.
class SearchPlanner {
 public:
  /// `earlier` holds the evaluations of other searches of this problem, which count against the
  /// budget. The model, the settings and any sum of squares must outlive the planner.
  SearchPlanner(const Model& model, const SearchSettings& settings, std::size_t budget,
                std::vector<EvaluatedPoint> earlier, SumOfSquares* squares);

  /// How many more points it may give.
  std::size_t left() const { return left_; }
  /// Whether it has given up finding a point that has not been evaluated.
  bool is_exhausted() const;

  /// The points to evaluate for the algorithm's next batch; there may be none. `best` is the best
  /// point of the search so far.
  Batch open_batch(const EvaluatedPoint& best);
  /// Whether the algorithm wants the residuals of the point at this position of the batch.
  bool wants_residuals(std::size_t position) const { return room_at(position) != nullptr; }
  /// Takes those of a point, which are empty if it has none. Any position past the batch stands for
  /// a spare or an earlier point.
  void take_residuals(std::size_t position, Values x, std::vector<double> residuals);
  /// Takes the results of the batch. Returns false if the algorithm needs that of a spare point
  /// too, and then has to be called again once that is in.
  bool close_batch(std::span<const Fitness> results, ConstRows constraints);

  /// A point that is worth a try while the batch is open.
  std::optional<Coordinates> spare();
  void tell_spare(EvaluatedPoint point);

  const Algorithm& algorithm() const { return *algorithm_; }
  /// The space that the algorithm searches.
  const Space& space() const { return with_choices_ ? *with_choices_ : model_.space; }
  bool relaxed() const { return run_->relaxed(); }
  std::vector<EvaluatedPoint> population() const {
    return run_ ? run_->population() : std::vector<EvaluatedPoint>();
  }
  /// Frees the algorithm's memory. After that, only `algorithm` and `population` may be called.
  void end_run() { run_.reset(); }

 private:
  void begin_run(std::size_t length, std::vector<Coordinates> starts,
                 std::vector<EvaluatedPoint> known);
  void begin_another_run(const EvaluatedPoint& best);
  std::vector<double>* room_at(std::size_t position) const;
  void project_batch();
  void sift_batch();
  void pay_for(Values x);
  bool gather_results(std::span<const Fitness> results, ConstRows constraints);
  void fill(std::size_t k, const Fitness& fitness, Values constraints);

  const Model& model_;
  const SearchSettings& settings_;
  SumOfSquares* squares_;
  Projection projection_;
  EvaluationCache cache_;
  bool passes_through_;  // whether the algorithm's batches are evaluated just as they are
  std::uint64_t seed_;
  std::size_t left_;
  std::size_t projections_ = 0;
  std::size_t free_in_a_row_ = 0;  // points that the cache has answered

  std::optional<Space> with_choices_;  // if the algorithm knows choices, and there are any
  std::shared_ptr<const Algorithm> algorithm_;
  std::unique_ptr<AlgorithmRun> run_;
  struct Costs {
    std::size_t asked = 0;
    std::size_t paid = 0;
    std::size_t idle = 0;  // asked since the last that was paid for, or was the run's best
    Fitness best = failed;
  } costs_;

  // The open batch. Unless it passes through, these have an entry for each proposed point.
  Batch proposed_;
  Matrix moved_;
  std::vector<Values> projected_;
  std::vector<Fitness> results_;
  Matrix constraints_{0, 0};
  // The proposed points that the caller evaluates, followed by spare ones, make up `asked_`.
  std::vector<std::size_t> paid_positions_;
  std::vector<std::size_t> free_positions_;
  std::vector<Coordinates> padding_;
  std::vector<Values> asked_;

  std::unique_ptr<Spares> spares_;
  std::size_t uncharged_spares_ = 0;
  std::vector<EvaluatedPoint> good_spares_;
};

}  // namespace deft
