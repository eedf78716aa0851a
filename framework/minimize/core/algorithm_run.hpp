// One run of an algorithm in a user's terms: variables, and points to start from.
#pragma once

#include <deft/minimize.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "host/engine/engine.hpp"
#include "minimize/core/evaluation.hpp"
#include "minimize/core/search_settings.hpp"
#include "minimize/core/space.hpp"

namespace deft {

class AlgorithmRun {
 public:
  struct Start {
    std::size_t budget;
    std::uint64_t seed;
    double epsilon = 0;
    /// Both join the first population. If they are too many, the best do, once all are evaluated.
    std::vector<Coordinates> starts{};
    std::vector<EvaluatedPoint> known{};  ///< they cost no budget
    WatchEngines watch{};
    SumOfSquares* squares = nullptr;
    /// Whether a batch may be the engine's own rows. Moved and adopted points would overwrite
    /// those.
    bool lends_rows = false;
  };

  /// The space and the algorithm must outlive it. Throws std::invalid_argument for a bad start.
  AlgorithmRun(const Space& space, const Algorithm& algorithm, Start start);
  AlgorithmRun(const AlgorithmRun&) = delete;
  AlgorithmRun& operator=(const AlgorithmRun&) = delete;
  ~AlgorithmRun();

  /// Asking again returns the same points. There are none once the budget is spent.
  Batch ask();
  /// How many at the front of the batch are the caller's own starts.
  std::size_t starts() const { return start_.starts.size(); }
  /// See Engine::room_for_residuals.
  std::vector<double>* room_for_residuals(std::size_t k) {
    return engine_ ? engine_->room_for_residuals(start_.known.size() + k) : nullptr;
  }
  /// Takes a result for each point of the batch. `moved` is empty, or has the valid points that
  /// were evaluated in their place.
  void tell(std::span<const Fitness> results, const ConstraintValues& constraints = {},
            Batch moved = {});

  // These two are for evaluations that were made elsewhere. Call them between `tell` and `ask`.
  void charge(std::size_t evaluations);
  void adopt(const EvaluatedPoint& point);

  /// Whether small violations are let pass at present.
  bool relaxed() const { return engine_ && engine_->relaxed(); }
  /// Best first, by the true violations.
  std::vector<EvaluatedPoint> population() const;

 private:
  void start_engine();
  void tell_after_known(std::span<const Fitness> results, BatchDetails details);
  ConstRows encoded(Batch asked, Batch moved);
  Batch hand_out(ConstRows points);

  const Space& space_;
  const Algorithm& algorithm_;
  Start start_;  // its points are dropped once the engine has their results
  Matrix points_;
  std::vector<Values> rows_;  // of `points_`, or the engine's own
  Batch batch_;
  Matrix moved_;
  std::optional<Engine> engine_;  // none while too many starts await their results
};

}  // namespace deft
