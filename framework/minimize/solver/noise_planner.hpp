// The planner for a noisy objective, whose best draw is merely the luckiest.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "minimize/solver/repeats.hpp"
#include "minimize/solver/search_planner.hpp"

namespace deft {

/// It explores first. Then good points race: all are evaluated again, and the worse half drops out,
/// until one is left. The estimate is from further draws of that one, which chose nothing and so
/// have no bias.
class NoisePlanner final : public Planner {
 public:
  /// As for an SearchPlanner. `closing` is the estimate until there is a new one.
  NoisePlanner(const ProblemFile& task, const Algorithms& algorithms, std::size_t budget,
               const std::vector<EvaluatedPoint>& earlier, Repeats closing);

  std::optional<Coordinates> next(std::size_t number) override;
  std::optional<Coordinates> spare(std::size_t number) override;
  void take(std::size_t number, Values x, const Evaluation& evaluation) override;
  std::string stopped_by() const override { return explorer_.stopped_by(); }
  bool settled() const override { return racers_.size() == 1; }
  std::optional<Estimate> estimate() const override;

 private:
  void begin_race();
  void drop_worse_half();
  void plan_heat();
  Coordinates give(std::size_t number);

  const ProblemFile& task_;
  SearchPlanner explorer_;
  std::size_t left_;  // of the budget
  std::size_t explored_;
  std::vector<EvaluatedPoint> lucky_;  // the best draws, and some more
  Repeats closing_;

  bool racing_ = false;
  std::vector<Repeats> racers_;
  std::size_t for_estimate_ = 0;  // of what is left
  std::size_t heat_left_ = 0;
  std::size_t turn_ = 0;
  std::map<std::size_t, std::size_t> racer_of_;  // by the number of an evaluation under way
};

}  // namespace deft
