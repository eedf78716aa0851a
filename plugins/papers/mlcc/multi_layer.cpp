#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "common/references.hpp"
#include "common/target_lists.hpp"
#include "papers/mlcc/preferences.hpp"

namespace deft {
namespace {

class MultiLayer final : public Composition {
 public:
  static Description describe() {
    std::vector<Parameter> all{
        parameter::children("the layers"),
        parameter::real("top", "0.05", {0, 1},
                        "the greatest share of individuals that get a trial from every layer"),
        parameter::choice("top_draw", {"uniform", "fixed"},
                          "a generation uses a random part of that share, or all of it"),
        parameter::choice("favour", {"best", "random"}, "which individuals those are"),
        parameter::integer("participants", "1e7", {1, 1e7},
                           "beyond this many of the best, individuals use the first layer only "
                           "and the other layers do not see them")};
    for (const Parameter& shared : Preferences::parameters()) all.push_back(shared);
    return {.name = "multi-layer",
            .summary = "Each target goes to the child it prefers, and the best go to every child.",
            .reference = references::mlcc,
            .parameters = all};
  }

  MultiLayer(const Settings& settings, const Run& run)
      : Composition(settings, run),
        random_(run.random),
        top_(settings.real("top")),
        draws_top_(settings.is("top_draw", "uniform")),
        favours_best_(settings.is("favour", "best")),
        participants_(std::max(settings.count("participants"), settings.min_population())),
        preferences_(settings, run, children().size()),
        targets_(target_lists(children().size(), run.seats)),
        inner_group_(run.seats),
        lots_(run.seats) {
    if (top_ == 0) settings.warn_if_set({"top_draw", "favour"}, "top is 0");
    if (settings.is("preference", "none"))
      settings.warn_if_set({"start"}, "there is no preference");
    if (children().size() == 1)
      settings.warn_if_set({"top", "top_draw", "favour", "participants", "preference", "start"},
                           "there is only one child");
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const std::size_t participants = std::min(participants_, group.size());
    const bool everyone = participants == group.size();
    const std::size_t top = draw_top(participants);
    if (!favours_best_) shuffle_favour(participants);
    if (!everyone) gather(group, participants);

    const auto ranks = group.ranks();
    for (auto& list : targets_) list.clear();
    for (const std::size_t target : targets) {
      const std::size_t rank = ranks[target];
      const auto hand_to = [&](std::size_t layer) {
        targets_[layer].push_back(everyone || layer == 0 ? target : rank);
      };
      if (rank >= participants) {
        hand_to(0);
      } else if ((favours_best_ ? rank : lots_[rank]) < top) {
        for (std::size_t layer = 0; layer < targets_.size(); ++layer) hand_to(layer);
      } else {
        hand_to(preferences_.of(group[target]));
      }
    }
    for (std::size_t layer = 0; layer < targets_.size(); ++layer) {
      children()[layer].propose(everyone || layer == 0 ? group : inner_group_, targets_[layer],
                                trials);
    }
  }

  void observe(const Outcome& outcome) override { preferences_.observe(outcome, children()); }

 private:
  std::size_t draw_top(std::size_t participants) {
    const double share = draws_top_ ? random_.uniform() * top_ : top_;
    return static_cast<std::size_t>(std::ceil(share * static_cast<double>(participants)));
  }

  /// Gives each rank a random place in the order of favour.
  void shuffle_favour(std::size_t participants) {
    const auto lots = std::span(lots_).first(participants);
    std::iota(lots.begin(), lots.end(), 0);
    random_.shuffle(lots);
  }

  /// In the inner group, a member's position is its rank.
  void gather(const Group& group, std::size_t participants) {
    inner_group_.clear();
    for (const std::size_t position : group.ranking().first(participants)) {
      inner_group_.add(group[position]);
    }
  }

  Random& random_;
  double top_;
  bool draws_top_;
  bool favours_best_;
  std::size_t participants_;
  Preferences preferences_;
  std::vector<std::vector<std::size_t>> targets_;  // by layer
  Group inner_group_;
  std::vector<std::size_t> lots_;
};

const Export<MultiLayer> multi_layer_part;

}  // namespace
}  // namespace deft
