// The one search under every entry point: ask for points, evaluate them, tell the results.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "minimize/core/fit_tracker.hpp"
#include "minimize/core/noise_planner.hpp"
#include "minimize/core/search_planner.hpp"
#include "minimize/core/tally.hpp"

namespace deft {

/// It keeps the best point and applies the stopping rules. The same results lead to the same
/// points, so a stored search can be replayed. One thread at a time may use it.
class Search {
 public:
  /// The model must outlive it. The evaluations of `earlier` searches of this problem count against
  /// the budget, and the best of them start this one. Throws BadInput or std::invalid_argument.
  Search(const Model& model, SearchSettings settings, std::span<const Attempt> earlier = {});
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  /// The batch to evaluate, which stays the same until all its results are in. It is empty if the
  /// search is over, or waits for spare points.
  Batch ask();
  /// Resets the results for that batch, and marks the points whose residuals are wanted.
  void prepare(BatchResults& results) const;
  /// Takes the results of the whole batch, and moves any residuals out of them.
  void tell(BatchResults& results);
  /// The same for a replay, as if so many seconds had passed since the search began.
  void tell_at(double seconds, BatchResults& results);

  // These four are for results that come one by one. The points are numbered from 1.
  std::size_t first_number() const { return first_number_; }
  bool wants_residuals(std::size_t number) const;
  /// For an asynchronous worker that would have to wait: a point with the next number.
  std::optional<Coordinates> spare();
  /// Takes the results of one spare point, or of neighbours in the batch, from this number on.
  void tell(std::size_t number, Batch points, BatchResults& results);

  /// Ends the search, unless it is over already.
  void stop(StopReason reason);
  /// Ends the search if its time is up.
  void check_time();
  /// When it last looked at the clock, which it does only if it has a time limit.
  double seconds() const { return seconds_; }

  /// A streak of failures counts only while it lasts, since a point under way may yet end it.
  StopReason stopped_by() const { return streak_.is_too_long() ? StopReason::failures : reason_; }
  bool done() const { return stopped_by() != StopReason::none; }
  const Model& model() const { return model_; }
  const SearchSettings& settings() const { return settings_; }
  std::size_t budget() const { return budget_; }
  /// How many batches have all their results.
  std::size_t batches() const { return batches_; }
  const Tally& tally() const { return tally_; }
  /// Once it is over: why it has no result or was cut short by failures; empty if all went well.
  std::string fault() const;
  /// Whether the point of this number is the best so far, or the one that has won the race.
  bool is_best(std::size_t number) const;
  /// The best point, or with noise the estimate if there is one. `x` is empty while all have
  /// failed.
  Estimate solution() const;
  /// It has none if it began with no budget left.
  bool has_algorithm() const { return planner_.has_value(); }
  /// The algorithm of the search's current run.
  const Algorithm& algorithm() const { return planner_.value().algorithm(); }
  /// The algorithm's own members, best first.
  std::vector<EvaluatedPoint> population() const;
  /// For a search that is over and has no point under way. It has no population afterwards.
  void free_algorithm();

  /// Null unless the objective is a sum of squares.
  const FitTracker* fit() const { return fit_ ? &*fit_ : nullptr; }
  /// Whether it has spent its budget, and the best point moved on noticeably in the last tenth.
  bool was_still_improving() const;

 private:
  void count_earlier(std::span<const Attempt> earlier);
  void count(std::size_t number, Batch points, const BatchResults& results,
             std::span<const Fitness> fitness);
  void take(std::size_t number, Batch points, BatchResults& results);
  void take_residuals(std::size_t place, Batch points, BatchResults& results,
                      std::span<const Fitness> fitness);
  void read_clock();
  void apply_time_limit();
  void open(Batch batch);
  void open_race_batch();
  void open_jacobian_batch();
  bool is_closing() const;
  void close_if_complete();
  void judge();
  void end_exploring(StopReason reason);

  const Model& model_;
  SearchSettings settings_;
  std::size_t budget_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  double seconds_ = 0;
  Tally tally_;
  FailureStreak streak_;
  std::size_t earlier_ = 0;      // the tally's numbers are this much higher than the points'
  std::size_t stall_began_ = 0;  // evaluations up to here do not count towards a stall
  StopReason reason_ = StopReason::none;

  std::optional<Tally> before_last_tenth_;  // it begins when the first later point is told

  // The algorithm explores for the whole search, unless that ends with a race against noise, or
  // with the Jacobian that a fit's standard errors need.
  std::size_t exploring_budget_;
  StopReason exploring_ended_by_ = StopReason::none;
  std::optional<FitTracker> fit_;
  std::size_t for_jacobian_ = 0;  // of the budget
  std::optional<SearchPlanner> planner_;
  std::optional<NoisePlanner> noise_;

  Batch batch_;
  bool is_open_ = false;
  std::size_t batches_ = 0;
  std::size_t first_number_ = 1;
  std::size_t next_number_ = 1;
  std::size_t missing_ = 0;  // results of the batch
  // The results of the batch, and a last place for that of a spare point.
  std::vector<Fitness> fitness_;
  Matrix constraints_{0, 0};
};

}  // namespace deft
