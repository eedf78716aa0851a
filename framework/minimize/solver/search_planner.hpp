// The planner that follows the user's algorithm.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "minimize/core/algorithm_run.hpp"
#include "minimize/core/tally.hpp"
#include "minimize/solver/answers.hpp"
#include "minimize/solver/evaluation_cache.hpp"
#include "minimize/solver/planner.hpp"
#include "minimize/solver/spares.hpp"

namespace deft {

/// The algorithm gets the results that the ledger has at no cost. So its run may end with budget
/// to spare, and then another begins from the best points.
class SearchPlanner final : public Planner {
 public:
  /// `earlier` holds the evaluations of other searches of this problem, which count against the
  /// budget. The task and the algorithms must outlive it.
  SearchPlanner(const ProblemFile& task, const Algorithms& algorithms, Options options,
                std::size_t budget, std::vector<EvaluatedPoint> earlier);

  std::optional<Coordinates> next(std::size_t number) override;
  std::optional<Coordinates> spare(std::size_t number) override;
  void take(std::size_t number, Values x, const Evaluation& evaluation) override;
  std::string stopped_by() const override { return score_.result().stopped_by; }

  /// Whether it is over, and has all its results.
  bool finished() const { return score_.done() && score_.result().evaluations == given_; }
  void stop_if_out_of_time();

 private:
  std::size_t left() const { return score_.budget() - std::min(given_, score_.budget()); }
  Coordinates give(std::size_t number, Values x);
  void begin_run(std::size_t length, std::vector<Coordinates> starts,
                 std::vector<EvaluatedPoint> known);
  void begin_another_run();
  void finish_batch();
  void next_batch();

  const ProblemFile& task_;
  const Algorithms& algorithms_;
  Options options_;
  Score score_;
  EvaluationCache ledger_;
  std::uint64_t seed_;
  std::size_t given_;              // points, the earlier ones included
  std::size_t free_in_a_row_ = 0;  // points that the ledger has answered

  Algorithm algorithm_;
  std::optional<AlgorithmRun> search_;
  struct Costs {
    std::size_t asked = 0;
    std::size_t paid = 0;
    std::size_t idle = 0;  // asked since the last that was paid for, or was its best
    Fitness best = failed;
  } run_;

  Batch batch_;
  Answers answers_;
  std::multimap<std::size_t, std::size_t> gaps_;  // in those, by the number that they wait for

  std::optional<Spares> spares_;
  std::size_t uncharged_spares_ = 0;
  std::vector<EvaluatedPoint> good_spares_;
};

}  // namespace deft
