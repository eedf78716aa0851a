// What a search keeps track of when its objective is a sum of squares.
#pragma once

#include <deft/residuals.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "minimize/core/fit_statistics.hpp"
#include "minimize/core/jacobian.hpp"
#include "minimize/core/tally.hpp"

namespace deft {

/// It counts the independent starts that end at the best optimum. Unless the objective is a
/// formula, it also measures the Jacobian at the best point with the search's last evaluations.
class FitTracker final : public SumOfSquares {
 public:
  /// Both must outlive it.
  FitTracker(const Model& model, const Tally& tally);

  Fitness best() const override { return tally_.best.fitness; }
  Values take_guess() override;
  void note(const LocalOptimum& optimum) override;

  /// Sees the results that the tally has just counted. Throws BadInput if a function's residuals
  /// are too few, or change in number.
  void count(std::size_t first_number, const BatchResults& results,
             std::span<const Fitness> fitness);

  /// They are empty unless such residuals are kept; see Squares::keeps.
  Values best_residuals() const { return best_residuals_; }

  /// Their number is 0 until a function has returned any.
  std::size_t residuals() const { return residuals_; }
  std::size_t starts() const { return starts_; }
  /// How many of the starts have ended at the best value.
  std::size_t agreeing_starts() const { return agreeing_; }
  /// Whether they are so many that further starts are not likely to find a better optimum.
  bool starts_agree() const;

  /// How much of the budget to keep for the Jacobian; 0 if it needs none or cannot afford it.
  std::size_t evaluations_for_jacobian(std::size_t budget) const;
  /// Returns at most `left` points, and none once the statistics are as complete as they can be.
  Batch open_jacobian_batch(std::size_t left);
  void tell_jacobian(std::size_t position, Values residuals) {
    jacobian_.value().tell(position, residuals);
  }
  bool is_measuring() const { return jacobian_.has_value(); }
  const std::optional<FitStatistics>& statistics() const { return statistics_; }

  /// The space must outlive the last call of `take_guess`.
  void give_guesses_in(const Space& searched) { searched_ = &searched; }

 private:
  void check_count(std::size_t residuals);

  const Model& model_;
  const Space* searched_ = &model_.space;
  const Tally& tally_;
  Squares squares_;
  std::size_t residuals_;
  std::vector<double> best_residuals_;

  std::size_t guesses_ = 0;  // of the model's starts, those that have been handed out
  Coordinates guess_;
  std::size_t starts_ = 0;
  std::size_t agreeing_ = 0;
  std::optional<LocalOptimum> agreed_;  // the first of those that agree

  std::optional<Jacobian> jacobian_;
  std::optional<FitStatistics> statistics_;
};

}  // namespace deft
