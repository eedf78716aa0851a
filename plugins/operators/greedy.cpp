#include <deft/plugin.hpp>

#include <vector>

#include "common/references.hpp"

namespace deft {
namespace {

class Greedy final : public Selection {
 public:
  static Description describe() {
    return {.name = "greedy",
            .summary = "The best trial of a target replaces it, if it is better.",
            .reference = references::de,
            .parameters = {parameter::choice("ties", {"trial", "target"}, "who wins a tie")}};
  }

  Greedy(const Settings& settings, const Run& run)
      : trial_wins_ties_(settings.is("ties", "trial")), winners_(run.seats) {}

  void select(const Group& /*population*/, std::span<Trial> trials) override {
    std::fill(winners_.begin(), winners_.end(), nullptr);
    const auto enter = [&](std::size_t k) { consider(trials[k]); };
    if (trial_wins_ties_) {
      each_that(
          trials.size(),
          [=](std::size_t k) { return trials[k].fitness <= trials[k].target->fitness; }, enter);
    } else {
      each_that(
          trials.size(), [=](std::size_t k) { return trials[k].improved(); }, enter);
    }
  }

 private:
  void consider(Trial& trial) {
    if (!trial.competes) return;
    Trial*& winner = winners_[trial.target->seat];
    if (winner != nullptr) {
      if (winner->fitness <= trial.fitness) return;
      winner->replaces = no_seat;
    }
    winner = &trial;
    trial.replaces = trial.target->seat;
  }

  bool trial_wins_ties_;
  std::vector<Trial*> winners_;  // by seat
};

const Export<Greedy> exported;

}  // namespace
}  // namespace deft
