// The loop of one population: propose, evaluate, select, observe, commit.
#pragma once

#include <deft/newcomers.hpp>
#include <deft/population.hpp>
#include <deft/run.hpp>
#include <deft/strategy.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "host/engine/constraint_handling.hpp"
#include "host/engine/engine.hpp"
#include "host/engine/immediate_update.hpp"
#include "host/engine/member_store.hpp"
#include "host/engine/population.hpp"

namespace deft {

class Generations final : public Loop {
 public:
  Generations(const Algorithm& algorithm, Run& run, std::uint64_t seed, Nesting nesting);

  void start_from(ConstRows points) override;
  void inherit(std::span<const Member> members) override;
  void relax(double share) override { constraints_.relax(share); }
  bool relaxed() const override { return constraints_.relaxed(); }

  void prepare_batch() override;
  bool restart_requested() const override { return trials_.restart_.has_value(); }
  ConstRows ask(std::size_t most) override;
  std::vector<double>* room_for_residuals(std::size_t k) override;
  std::size_t tell(const BatchOutcome& outcome) override;

  const Group& population() const override { return population_.group(); }
  double violation_of(const Member& member) const override {
    return constraints_.violation_of(member);
  }
  void admit(const Member& newcomer, std::size_t seat) override;

 private:
  // populating.cpp
  void begin(std::size_t size);
  void make_parts(std::size_t seats);
  void list_strategies(Child& strategy, bool is_screened);
  void restart();
  void take(const Newcomers& newcomers, std::size_t most);
  void place(Rows points);
  void seat_newcomers(std::span<Trial> newcomers);
  void resize(std::size_t size);

  void propose();
  std::span<Trial> receive(std::span<const Fitness> results);
  void take_moved(ConstRows moved, std::size_t count);
  void finish(bool is_last);
  void show(TrialObserver& observer, std::span<const Trial> trials);
  void observe(std::span<const Trial> trials);
  void seat_arrivals();
  std::size_t count_contributions(const BatchOutcome& outcome, std::size_t first);

  const Algorithm& algorithm_;
  Run& run_;
  Nesting nesting_;
  Random start_random_;
  MemberStore starts_;
  bool starts_are_evaluated_ = false;
  MemberStore arrivals_;  // newcomers that wait for the end of the generation
  ConstraintHandling constraints_;

  std::size_t proposals_since_result_ = 0;
  std::vector<std::size_t> makers_;  // see SelectedGeneration; it stays empty without an observer

  // A restart makes these anew.
  Population population_{0, 1};
  Trials trials_{0, 1};
  std::unique_ptr<Initialisation> initialisation_;
  std::optional<Child> strategy_;
  std::unique_ptr<Selection> selection_;
  std::unique_ptr<Sizing> sizing_;
  Growing* growing_ = nullptr;                // the sizing, if it has that ability
  std::vector<Child*> strategies_;            // the tree, parents before their children
  std::vector<Child*> observers_;             // those of them that are not under a Screening
  std::optional<ImmediateUpdate> immediate_;  // present if updating is immediate

  Rows points_;                // the points of the generation under way, if there is one
  bool is_placing_ = false;    // whether they are newcomers, and not trials
  std::size_t missing_ = 0;    // the newcomers that the sizing has asked for
  std::size_t evaluated_ = 0;  // how many of those points have a result
};

}  // namespace deft
