// What SciPy's differential_evolution does that no bundled part can, since it needs Python's data.
#pragma once

#include <deft/immediate.hpp>
#include <deft/population.hpp>
#include <deft/strategy.hpp>

#include <cstddef>
#include <span>
#include <vector>

#include "minimize/core/space.hpp"
#include "python/binding/array.hpp"

namespace deft::python {

/// The order in which SciPy shows a population: a new best member swaps places with the first.
class BestFirst {
 public:
  void update(const Group& group);
  Positions positions() const { return positions_; }
  /// The members' variables, a row each. An empty group gets one row, with the lower bounds.
  Array points(const Group& group, const Space& space) const;

 private:
  std::vector<std::size_t> positions_;
};

/// Takes its trials from `function(rows, population)`, which returns a valid point for each row.
class CallableStrategy final : public Strategy, public Immediate {
 public:
  /// All three must outlive it.
  CallableStrategy(nb::handle function, const Space& space, BestFirst& order)
      : function_(function), space_(space), order_(order) {}

  /// Call before the first generation.
  void serve(const Run& run);

  void propose(const Group& group, Positions targets, Trials& trials) override;
  void make(std::size_t k, Rows point, std::span<Control> control) override;
  void see(const Member& winner) override { live_.seat(winner); }

 private:
  void fill(std::size_t first_row, Rows points);

  nb::handle function_;
  const Space& space_;
  BestFirst& order_;
  bool immediate_ = false;
  LiveGroup live_{0};
};

/// Lampinen, "A constraint handling approach for the differential evolution algorithm", CEC 2002.
/// A trial replaces an infeasible target if it breaks no single constraint by more.
class LampinenSelection final : public Selection {
 public:
  /// Call for every batch, with a row for each point and a column for each constraint.
  void note(ConstRows violations, bool first_population);

  void select(const Group& population, std::span<Trial> trials) override;

 private:
  std::size_t constraints_ = 0;
  std::vector<double> by_trial_;
  std::vector<double> by_seat_;
};

}  // namespace deft::python
