#include <deft/plugin.hpp>

#include <algorithm>
#include <utility>
#include <vector>

#include "common/references.hpp"
#include "common/shares.hpp"

namespace deft {
namespace {

/// One child's part of the group.
class Subpopulation {
 public:
  explicit Subpopulation(std::size_t seats) : group_(seats) {
    for (auto* list : {&positions_, &targets_}) list->reserve(seats);
  }

  void clear() { positions_.clear(); }
  /// Takes members by their positions in the whole group, best first.
  void add(std::size_t position) { positions_.push_back(position); }

  void propose(Child& child, const Group& whole, std::span<const char> is_target, bool lend_best,
               Trials& trials) {
    const bool on_its_own = positions_.size() >= child.min_population();
    if (on_its_own) gather(whole, lend_best);
    targets_.clear();
    for (std::size_t i = 0; i < positions_.size(); ++i) {
      if (is_target[positions_[i]] != 0) targets_.push_back(on_its_own ? i : positions_[i]);
    }
    child.propose(on_its_own ? group_ : whole, targets_, trials);
  }

 private:
  void gather(const Group& whole, bool lend_best) {
    group_.clear();
    if (lend_best) {
      // The best stands in for the worst, whose seat goes to the stand-in's trial if that wins.
      std::rotate(positions_.begin(), positions_.end() - 1, positions_.end());
      Member stand_in = whole[whole.ranking().front()];
      stand_in.seat = whole[positions_.front()].seat;
      group_.add(stand_in);
    }
    for (const std::size_t position : Positions(positions_).subspan(group_.size())) {
      group_.add(whole[position]);
    }
  }

  Group group_;
  std::vector<std::size_t> positions_;
  std::vector<std::size_t> targets_;
};

class MultiPopulation final : public Composition {
 public:
  static Description describe() {
    return {
        .name = "multi-population",
        .summary =
            "Each child gets a random subpopulation, the largest going to the most "
            "successful. One too small for its child draws donors from everyone.",
        .reference = references::mcde,
        .parameters = {
            parameter::children("the strategies"),
            parameter::real(
                "reward", "0.4", {0, 1},
                "the share that the most successful child gets on top of an equal part"),
            parameter::flag("lend_best", false,
                            "the best individual stands in for each subpopulation's worst"),
            parameter::choice("judge", {"successes", "gain"}, "what counts, for each trial made"),
            parameter::integer("period", "1", {1, 1e9},
                               "generations between decisions on the reward")}};
  }

  MultiPopulation(const Settings& settings, const Run& run)
      : Composition(settings, run),
        random_(run.random),
        equal_share_((1 - settings.real("reward")) / static_cast<double>(children().size())),
        lend_best_(settings.flag("lend_best")),
        by_gain_(settings.is("judge", "gain")),
        period_(settings.count("period")),
        records_(children().size()),
        rewarded_(random_.below(children().size())),
        owners_(run.seats),
        is_target_(run.seats) {
    subpopulations_.reserve(children().size());
    while (subpopulations_.size() < children().size()) subpopulations_.emplace_back(run.seats);
    if (children().size() == 1)
      settings.warn_if_set({"reward", "judge", "period"}, "there is only one child");
    if (settings.real("reward") == 0)
      settings.warn_if_set({"judge", "period"}, "there is no reward");
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    deal(group);
    std::fill(is_target_.begin(), is_target_.end(), 0);
    for (const std::size_t target : targets) is_target_[target] = 1;
    for (std::size_t child = 0; child < children().size(); ++child) {
      subpopulations_[child].propose(children()[child], group, is_target_, lend_best_, trials);
    }
  }

  void observe(const Outcome& outcome) override {
    if (outcome.own.empty()) return;
    for (std::size_t child = 0; child < children().size(); ++child) {
      const auto trials = children()[child].trials(outcome);
      Record& record = records_[child];
      record.trials += trials.size();
      for (const Trial& trial : trials) record.merit += merit_of(trial);
    }
    if (++generations_ % period_ == 0) reward();
  }

 private:
  struct Record {
    std::size_t trials = 0;
    double merit = 0;
  };

  double merit_of(const Trial& trial) const {
    if (by_gain_) return gain(trial.target->fitness, trial.fitness);
    return trial.improved() ? 1 : 0;
  }

  /// Rewards the child with the most merit for each trial. A tie is broken at random.
  void reward() {
    double best_rate = -1;
    std::size_t equals = 0;
    for (std::size_t child = 0; child < records_.size(); ++child) {
      const Record record = std::exchange(records_[child], {});
      if (record.trials == 0) continue;
      const double rate = record.merit / static_cast<double>(record.trials);
      if (rate < best_rate) continue;
      equals = rate > best_rate ? 1 : equals + 1;
      best_rate = rate;
      if (random_.below(equals) == 0) rewarded_ = child;
    }
  }

  void deal(const Group& group) {
    const std::size_t count = children().size();
    const std::size_t equal_part =
        std::min(share_of(group.size(), equal_share_, 1), group.size() / count);
    const auto owners = std::span(owners_).first(group.size());
    std::fill(owners.begin(), owners.end(), rewarded_);
    for (std::size_t child = 0; child < count; ++child) {
      std::fill_n(owners.subspan(child * equal_part).begin(), equal_part, child);
    }
    random_.shuffle(owners);
    for (Subpopulation& subpopulation : subpopulations_) subpopulation.clear();
    const Positions ranking = group.ranking();
    for (std::size_t rank = 0; rank < ranking.size(); ++rank) {
      subpopulations_[owners[rank]].add(ranking[rank]);
    }
  }

  Random& random_;
  double equal_share_;
  bool lend_best_;
  bool by_gain_;
  std::size_t period_;
  std::vector<Record> records_;  // by child, since the last decision
  std::size_t generations_ = 0;
  std::size_t rewarded_;
  std::vector<Subpopulation> subpopulations_;
  std::vector<std::size_t> owners_;  // by rank
  std::vector<char> is_target_;      // by position
};

const Export<MultiPopulation> multi_population_part;

}  // namespace
}  // namespace deft
