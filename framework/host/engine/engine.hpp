// A run, turned inside out: ask for points, evaluate them, tell the results. The engine counts,
// orders NaN last and keeps the best point.
#pragma once

#include <deft/census.hpp>
#include <deft/conductor.hpp>
#include <deft/population.hpp>
#include <deft/run.hpp>
#include <deft/shared.hpp>
#include <deft/strategy.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "host/engine/algorithm.hpp"
#include "host/engine/loop.hpp"
#include "host/engine/trial_observer.hpp"

namespace deft {

/// Where an engine stands among others.
struct Nesting {
  std::size_t depth = 0;
  std::span<Contribution> contributions{};  ///< a child adds to the outermost engine's
  std::size_t first_child = 0;  ///< where its own children begin among the outermost algorithm's
  TrialObserver* const* observer =
      nullptr;  ///< points to the outermost engine's, which may be null
};

class Engine : public Subrun {
 public:
  /// The algorithm and the bounds must outlive the engine.
  Engine(const Algorithm& algorithm, const Bounds& bounds, std::size_t budget, std::uint64_t seed,
         double bias = 0, Nesting nesting = {});

  /// Before the first `ask`: the first batch begins with these points, in place of as many of the
  /// first population. Those for which that has no room are dropped.
  void start_from(ConstRows points) { loop_->start_from(points); }
  /// Before the first `ask`: lets small violations pass for this share of the budget.
  void relax(double share) { loop_->relax(share); }
  bool relaxed() const { return loop_->relaxed(); }
  /// Before the first `ask`: the objective is this sum of squares, unless that is null.
  void minimise(SumOfSquares* squares) { run_.squares = squares; }
  /// Before the first `ask`: these coordinates are choices. The list must outlive the engine.
  void choose_at(std::span<const Choice> choices) { run_.choices = choices; }
  double violation_of(const Member& member) const { return loop_->violation_of(member); }

  /// Until further notice, the end of each generation notes "population", "diversity", and once
  /// there are trials "success", "F", "CR" and whatever the parts add. Null ends it. It changes no
  /// result.
  void watch(Gauges* gauges) { run_.gauges = gauges; }
  /// Until further notice, the observer sees each generation of this engine and of those in it.
  /// Null ends it. It changes no result.
  void show_trials_to(TrialObserver* observer) { observer_ = observer; }

  /// The next batch, cut to what is left of the budget. Asking again returns the same batch.
  ConstRows ask() { return ask(run_.budget); }
  /// Where the residuals of point k of the batch go; it is null unless a strategy wants them.
  std::vector<double>* room_for_residuals(std::size_t k) { return loop_->room_for_residuals(k); }
  /// Takes a result for each point of the batch.
  void tell(std::span<const Fitness> results, const BatchDetails& details = {});

  std::span<const double> best_point() const { return best_point_[0]; }
  /// The points of the last batch that were better than all before them.
  std::span<const Improvement> improvements() const { return improvements_; }
  /// What each of Algorithm::children has contributed so far.
  std::span<const Contribution> contributions() const { return contributions_; }

  const Run& run() const final { return run_; }
  const Group& population() const final { return loop_->population(); }
  Fitness fitness_of(const Member& member) const final {
    return {member.fitness.value, violation_of(member)};
  }
  void inherit(std::span<const Member> members) final;
  void admit(const Member& newcomer, std::size_t seat) final;
  void adopt(Point x, const Fitness& fitness) final;
  bool would_restart() final;
  void charge(std::size_t evaluations) final;

 private:
  friend class ChildRunLoop;

  ConstRows ask(std::size_t most);
  /// Tells a child results that the outermost engine has checked. Returns the number of successes.
  std::size_t tell(BatchOutcome outcome);
  void record(std::span<const Fitness> results, const BatchDetails& details);
  void consider(Point x, const Fitness& fitness);

  Random random_;
  detail::Shared lasting_;
  Census census_;
  Run run_;
  Matrix best_point_;
  std::vector<Contribution> contributions_;
  TrialObserver* observer_ = nullptr;
  std::unique_ptr<Loop> loop_;

  ConstRows batch_;  // asked for and not yet told
  std::vector<Fitness> ordered_;
  std::vector<Improvement> improvements_;
};

}  // namespace deft
