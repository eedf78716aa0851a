// The end of a search with noise, whose best draw is merely the luckiest.
#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "minimize/core/model.hpp"
#include "minimize/core/repeats.hpp"

namespace deft {

/// Good points race: all are evaluated again, and the worse half drops out, until one is left. The
/// estimate is from further draws of that one, which chose nothing and so have no bias.
///
/// An algorithm may ask for the centre of its recent points, in which their noise cancels. That is
/// then the favourite, which another has to beat clearly, and a shorter race will do.
class NoisePlanner {
 public:
  /// `closing` is the estimate until there is a new one. The model must outlive the planner.
  NoisePlanner(const Model& model, Repeats closing, bool favours_centre);

  /// The share of the budget and the time that the algorithm gets before the race.
  double exploring_share() const { return favours_centre_ ? 0.88 : 0.7; }
  /// The length of a race that is in proportion to so many evaluations before it.
  std::size_t race_after(std::size_t explored) const {
    return explored / (favours_centre_ ? 8 : 3) + 2;
  }

  /// Takes an evaluation from before the race.
  void consider(Values x, const Fitness& fitness);
  void begin_race(std::size_t evaluations);
  bool is_racing() const { return is_racing_; }

  /// The next points, once the last have their results. There are none when the race is over.
  Batch open_batch();
  /// Takes the result for a position in the batch, in any order.
  void tell(std::size_t position, Evaluation evaluation);

  /// Whether all that remains is to measure the point that has won.
  bool is_settled() const { return racers_.size() == 1; }
  std::optional<Estimate> estimate() const;

 private:
  std::vector<Coordinates> recent_centres(std::size_t most) const;
  void plan_heat();
  void drop_worse_half();

  const Model& model_;
  std::vector<EvaluatedPoint> lucky_;  // the best draws, and some more
  Repeats closing_;
  bool favours_centre_;
  std::deque<EvaluatedPoint> recent_;
  Coordinates favourite_;

  bool is_racing_ = false;
  std::vector<Repeats> racers_;
  std::size_t left_ = 0;          // of the race's evaluations
  std::size_t for_estimate_ = 0;  // of those that are left
  std::size_t heat_length_ = 0;
  std::size_t heat_given_ = 0;
  std::size_t heat_counted_ = 0;
  std::vector<Values> batch_;
  std::map<std::size_t, Evaluation> early_;  // results that came before their turn in the heat
};

}  // namespace deft
