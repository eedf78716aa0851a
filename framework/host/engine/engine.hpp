// The generation loop, turned inside out: ask for points, evaluate them, tell the results.
#pragma once

#include <deft/population.hpp>
#include <deft/run.hpp>
#include <deft/strategy.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "host/engine/algorithm.hpp"
#include "host/engine/population.hpp"
#include "host/engine/relaxation.hpp"

namespace deft {

/// A point that was better than all before it.
struct Improvement {
  std::size_t evaluation;  ///< from 1
  Fitness fitness;
};

/// What one strategy in the tree has done so far, its own children included.
struct Contribution {
  std::size_t evaluations = 0;
  std::size_t successes = 0;     ///< trials better than their targets
  std::size_t improvements = 0;  ///< trials better than every point before them

  friend bool operator==(const Contribution&, const Contribution&) = default;
};

class Engine {
 public:
  /// The algorithm and the bounds must outlive the engine.
  Engine(const Algorithm& algorithm, const Bounds& bounds, std::size_t budget, std::uint64_t seed,
         double bias = 0);

  /// Before the first `ask`: these take the place of as many points of the first population.
  void start_from(ConstRows points);
  /// Before the first `ask`: lets small violations pass for this share of the budget.
  void relax(double share) { relaxation_ = Relaxation(share); }
  bool relaxed() const { return relaxation_.active(); }
  double violation_of(const Member& member) const { return relaxation_.violation_of(member); }

  /// Until further notice, each `tell` notes "population", "diversity", and once there are trials
  /// "success", "F", "CR" and whatever the parts add. Null ends it. It changes no result.
  void watch(Gauges* gauges) { run_.gauges = gauges; }

  bool spent() const { return run_.evaluations == run_.budget; }

  /// The next batch, cut to what is left of the budget. Asking again returns the same batch.
  ConstRows ask();
  /// Takes a result for each point of the batch, and finishes the generation.
  void tell(std::span<const Fitness> results);

  const Run& run() const { return run_; }
  const Group& population() const { return population_.group(); }
  std::span<const double> best_point() const { return best_point_[0]; }
  /// Those of the last batch.
  std::span<const Improvement> improvements() const { return improvements_; }
  /// One for each of Algorithm::children.
  std::span<const Contribution> contributions() const { return contributions_; }

 private:
  void begin(std::size_t population);
  void list_strategies(Child& strategy);
  ConstRows place();
  ConstRows propose();
  ConstRows restart(std::size_t wanted);
  void record(std::span<const Fitness> results);
  void credit(std::span<const Trial> trials);
  void select(std::span<Trial> trials);

  const Algorithm& algorithm_;
  Random start_random_;
  Random random_;
  Run run_;
  Matrix starts_;
  Matrix best_point_;
  Relaxation relaxation_{0};

  // A restart makes these anew.
  Population population_{0, 1};
  Trials trials_{0, 1};
  std::unique_ptr<Initialisation> initialisation_;
  std::optional<Child> strategy_;
  std::unique_ptr<Selection> selection_;
  std::unique_ptr<Sizing> sizing_;
  std::vector<Child*> strategies_;  // the tree, parents before their children

  ConstRows batch_;  // asked for and not yet told
  std::vector<Improvement> improvements_;
  std::vector<Contribution> contributions_;
};

}  // namespace deft
