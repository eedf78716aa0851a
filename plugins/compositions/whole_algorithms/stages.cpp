#include <deft/conductor.hpp>
#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "common/formula_parts.hpp"
#include "common/per_child.hpp"
#include "compositions/whole_algorithms/progress.hpp"

namespace deft {
namespace {

class Stages final : public Conductor {
 public:
  static Description describe() {
    return {
        .name = "stages",
        .summary =
            "Whole algorithms run in turn, and hand good points on. If the last ends early, the "
            "first begins afresh.",
        .parameters = {
            parameter::algorithms("the stages, in order"),
            parameter::reals("shares", "[1]", {0, 1e9},
                             "in proportion to each one's part of the budget that is left; a stage "
                             "with no share and no count is left out; the list repeats"),
            parameter::reals_or_none("evaluations", "[]", {0, 1e15},
                                     "a count for each in place of its share; 0, or a shorter "
                                     "list, leaves it the share"),
            parameter::reals("stall", "[0]", {0, 1e15},
                             "if not 0, a stage ends after so many evaluations without a better "
                             "point; the list repeats"),
            parameter::reals("converged", "[0]", {0, 1},
                             "if not 0, a stage ends when it would restart, or its members are "
                             "within this share of every range; the list repeats"),
            parameter::choice("hand_on", {"best", "population", "nothing"},
                              "what enters the next stage's first population"),
            parameter::when("a stage also ends when this holds for its population; it may be a "
                            "list with a condition for each")}};
  }

  Stages(const Settings& settings, const Run& run)
      : Conductor(settings),
        settings_(settings),
        run_(run),
        shares_(PerChild::proportions(settings, "shares")),
        stall_(settings, "stall"),
        converged_(settings, "converged"),
        counts_(settings.reals("evaluations")),
        hands_on_(!settings.is("hand_on", "nothing")),
        hands_on_all_(settings.is("hand_on", "population")),
        stage_(size() - 1),
        when_(formula_unless(settings, "when", "never", run)) {
    if (counts_.size() > size())
      settings.refuse("evaluations", "there are more counts than stages");
    if (shares_.sum(size()) == 0 && std::ranges::count(counts_, 0) == std::ssize(counts_))
      settings.refuse("shares", "no stage has a share or a count");
    if (counts_.size() == size() && std::ranges::count(counts_, 0) == 0)
      settings.warn_if_set({"shares"}, "every stage has a count under 'evaluations'");
  }

  std::span<Subrun* const> next() override {
    if (current_.has_finished() || (converged_[stage_] > 0 && current_->would_restart()) ||
        meets_condition())
      move_on();
    turn_ = current_.get();
    return {&turn_, 1};
  }

 private:
  /// The condition is tested once in each of the stage's generations, after its first batch.
  bool meets_condition() {
    const std::size_t generation = current_->run().generation;
    const bool is_new = std::exchange(tested_in_, generation) != generation;
    return when_ && is_new && generation > 0 && when_->holds(current_->population(), stage_);
  }

  void move_on() {
    const std::size_t before = stage_;
    do {
      stage_ = (stage_ + 1) % size();
    } while (is_left_out(stage_));
    tested_in_ = 0;
    auto child = start(stage_, budget_of_stage());
    if (stage_ > before && hands_on_) child->inherit(points_to_hand_on());
    if (when_) when_ = settings_.create<PopulationFormula>("when", child->run());
    current_ = MonitoredRun(std::move(child), stall_[stage_], converged_[stage_]);
  }

  double count_of(std::size_t stage) const { return stage < counts_.size() ? counts_[stage] : 0; }

  bool is_left_out(std::size_t stage) const { return count_of(stage) == 0 && shares_[stage] == 0; }

  std::size_t budget_of_stage() const {
    double budget = count_of(stage_);
    const auto left = static_cast<double>(left_of(run_));
    if (budget == 0) {
      double counted = 0;
      double shares = 0;
      for (std::size_t later = stage_; later < size(); ++later) {
        counted += count_of(later);
        shares += count_of(later) == 0 ? shares_[later] : 0;
      }
      budget = (left - counted) * (shares_[stage_] / shares);
    }
    return static_cast<std::size_t>(std::clamp(std::round(budget), 1.0, left));
  }

  /// The members for the next stage. The best point comes first, even if it has left the
  /// population.
  std::vector<Member> points_to_hand_on() const {
    std::vector<Member> members;
    if (hands_on_all_) list_members(*current_.get(), members);
    const Run& done = current_->run();
    if (done.best < (members.empty() ? failed : members.front().fitness)) {
      members.insert(members.begin(), {done.best_point, done.best});
    }
    return members;
  }

  const Settings& settings_;
  const Run& run_;
  PerChild shares_;
  PerChild stall_;
  PerChild converged_;
  std::span<const double> counts_;
  bool hands_on_;
  bool hands_on_all_;
  std::size_t stage_;
  MonitoredRun current_;
  std::unique_ptr<PopulationFormula> when_;  // it is made anew for the run of each stage
  std::size_t tested_in_ = 0;                // a generation
  Subrun* turn_ = nullptr;
};

const Export<Stages> stages_part;

}  // namespace
}  // namespace deft
