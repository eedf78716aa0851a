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
    for (Trial& trial : trials) {
      const Member& target = *trial.target;
      const bool wins = trial_wins_ties_ ? trial.fitness <= target.fitness : trial.improved();
      if (!wins || !trial.competes) continue;
      Trial*& winner = winners_[target.seat];
      if (winner != nullptr) {
        if (winner->fitness <= trial.fitness) continue;
        winner->replaces = no_seat;
      }
      winner = &trial;
      trial.replaces = target.seat;
    }
  }

 private:
  bool trial_wins_ties_;
  std::vector<Trial*> winners_;  // by seat
};

const Export<Greedy> exported;

}  // namespace
}  // namespace deft
