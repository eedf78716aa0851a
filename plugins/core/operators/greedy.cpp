#include <deft/plugin.hpp>

#include <numeric>
#include <vector>

#include "common/displace.hpp"
#include "common/references.hpp"

namespace deft {
namespace {

class Greedy final : public Selection {
 public:
  static Description describe() {
    return {.name = "greedy",
            .summary =
                "The best trial of a target replaces it, if it is better. Pooled trials then "
                "displace the worst.",
            .reference = references::de,
            .parameters = {parameter::choice("ties", {"trial", "target"}, "who wins a tie")}};
  }

  Greedy(const Settings& settings, const Run& run)
      : trial_wins_ties_(settings.is("ties", "trial")), winners_(run.seats) {
    pooled_.reserve(run.seats);
    ranking_.reserve(run.seats);
  }

  void select(const Group& population, std::span<Trial> trials) override {
    pooled_.clear();
    const auto enter_those = [&](auto wins) {
      each_that(
          trials.size(), [=](std::size_t k) { return trials[k].pooled || wins(trials[k]); },
          [&](std::size_t k) { consider(trials[k]); });
    };
    if (trial_wins_ties_) {
      enter_those([](const Trial& trial) { return trial.fitness <= trial.target->fitness; });
    } else {
      enter_those([](const Trial& trial) { return trial.improved(); });
    }
    if (!pooled_.empty()) seat_pooled(population);
    if (trials.size() == 1) {
      winners_[trials[0].target->seat] = nullptr;
    } else {
      std::fill(winners_.begin(), winners_.end(), nullptr);
    }
  }

 private:
  void consider(Trial& trial) {
    if (!trial.competes) return;
    if (trial.pooled) return pooled_.push_back(&trial);
    Trial*& winner = winners_[trial.target->seat];
    if (winner != nullptr) {
      if (winner->fitness <= trial.fitness) return;
      winner->replaces = no_seat;
    }
    winner = &trial;
    trial.replaces = trial.target->seat;
  }

  void seat_pooled(const Group& population) {
    const auto fitness_at = [&](std::size_t position) {
      const Trial* winner = winners_[population[position].seat];
      return winner != nullptr ? winner->fitness : population[position].fitness;
    };
    ranking_.resize(population.size());
    std::iota(ranking_.begin(), ranking_.end(), 0);
    std::sort(ranking_.begin(), ranking_.end(), [&](std::size_t a, std::size_t b) {
      return fitness_at(a) == fitness_at(b) ? a < b : fitness_at(a) < fitness_at(b);
    });
    sort_trials(std::span(pooled_));
    const auto pooled_at = [&](std::size_t i) { return pooled_[i]->fitness; };
    displace(pooled_.size(), pooled_at, ranking_, fitness_at,
             [&](std::size_t i, std::size_t position) {
               Trial& trial = *pooled_[i];
               trial.replaces = population[position].seat;
               if (Trial* winner = winners_[trial.replaces]) winner->replaces = no_seat;
             });
  }

  bool trial_wins_ties_;
  std::vector<Trial*> pooled_;
  std::vector<std::size_t> ranking_;
  std::vector<Trial*> winners_;  // by seat
};

const Export<Greedy> greedy_part;

}  // namespace
}  // namespace deft
