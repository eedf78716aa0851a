#include <deft/plugin.hpp>
#include <deft/screening.hpp>

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "compositions/surrogate/local_model.hpp"

namespace deft {
namespace {

class Surrogate final : public Screening {
 public:
  static Description describe() {
    return {
        .name = "surrogate",
        .summary =
            "For costly objectives. A Gaussian process picks the most promising of the children's "
            "trials to be evaluated, and the children learn from its predictions for the rest.",
        .reference = "Bajer, Pitra, Repický and Holeňa, Evolutionary Computation 27(4), 2019",
        .parameters = {
            parameter::children("the strategies; each proposes for every target"),
            parameter::integer("evaluate", "max(parallel, round(N/20))", {1, 1e6},
                               "the trials in each batch"),
            parameter::integer("generations", "round(1.4*sqrt(parallel))", {1, 1e4},
                               "the children's, for each batch; each gives an equal part of it"),
            parameter::integer("points", "clip(10*D, 30, 200)", {2, 2000},
                               "how many of the nearest evaluated points the model fits"),
            parameter::choice("spares", {"surrogate", "greedy"},
                              "what makes the points for idle workers, in the whole search and up "
                              "to 20 variables")}};
  }

  Surrogate(const Settings& settings, const Run& run)
      : Screening(settings, run),
        batch_(settings.count("evaluate")),
        generations_(settings.count("generations")),
        model_(run.bounds, settings.count("points")),
        seen_(run.seats) {}

  void propose(const Group& group, Positions targets, Trials& trials) override {
    take_in_newcomers(group);
    for (std::size_t left = generations_, wanted = batch_; left > 0; --left) {
      candidates_ = propose_aside(group, targets, trials);
      if (candidates_.empty()) break;
      model_.fit_near(candidates_);
      wanted -= pick_best(wanted / left, model_.estimate(candidates_));
      if (left > 1) observe_aside();
    }
    submit(group, trials);
  }

  /// The last generation has waited for the model to learn the results.
  void observe(const Outcome& outcome) override {
    for (const Trial& trial : outcome.all) {
      model_.add(trial.x, trial.fitness);
      if (trial.accepted()) seen_[trial.replaces] = trial.fitness;
    }
    if (outcome.own.empty()) return;
    if (!candidates_.empty()) {
      model_.fit_near(candidates_);
      model_.estimate(candidates_);
    }
    observe_aside(outcome.own);
  }

 private:
  /// The first population and migrants have been nobody's trials.
  void take_in_newcomers(const Group& group) {
    for (const Member& member : group.members()) {
      if (seen_[member.seat] != member.fitness) model_.add(member.x, member.fitness);
      seen_[member.seat] = member.fitness;
    }
  }

  /// Returns how many it has picked.
  std::size_t pick_best(std::size_t count, std::span<const double> promise) {
    std::vector<std::size_t> order(promise.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t k) { return promise[k]; });
    order.resize(std::min(count, order.size()));
    for (const std::size_t k : order) pick(k);
    return order.size();
  }

  std::size_t batch_;
  std::size_t generations_;
  LocalModel model_;
  std::vector<std::optional<Fitness>> seen_;  // by seat
  std::span<Trial> candidates_;               // of the children's last generation
};

const Export<Surrogate> surrogate_part;

}  // namespace
}  // namespace deft
