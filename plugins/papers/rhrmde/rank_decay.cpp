#include <deft/plugin.hpp>

#include <cmath>
#include <cstdint>
#include <vector>

#include "common/references.hpp"
#include "common/shares.hpp"
#include "papers/rhrmde/overridable.hpp"

namespace deft {
namespace {

class RankDecay final : public Adaptation {
 public:
  static Description describe() {
    return {
        .name = "rank-decay",
        .summary =
            "At rank i, F = 0.9^(5 i t) after a success there and else U; "
            "CR = 0.1 + U i/N.",
        .reference = references::rhrmde,
        .parameters = {Overridable::parameter("F", {0, 2}), Overridable::parameter("CR", {0, 1})}};
  }

  RankDecay(const Settings& settings, const Run& run)
      : run_(run),
        F_(settings, "F"),
        CR_(settings, "CR"),
        succeeded_(run.seats, 1),
        decayed_(run.seats),
        ranks_(run.seats) {}

  void sample(const Brood& brood) override {
    Random& random = run_.random;
    const auto ranks = brood.group.ranks();
    const double step = std::pow(0.9, 5 * run_.progress());
    double power = 1;
    for (std::size_t rank = 0; rank < ranks.size(); ++rank) decayed_[rank] = power *= step;

    for (std::size_t k = 0; k < brood.size(); ++k) {
      const std::size_t rank = ranks_[k] = ranks[brood.targets[k]];
      const std::array after{random.uniform(), decayed_[rank]};  // a failure, a success
      const double CR = 0.1 + standing(rank, ranks.size()) * random.uniform();
      brood.controls[k] = {F_.value(after[succeeded_[rank]], random), CR_.value(CR, random)};
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> /*controls*/) override {
    for (std::size_t k = 0; k < outcome.own.size(); ++k) {
      const Trial& trial = outcome.own[k];
      succeeded_[ranks_[k]] = trial.fitness <= trial.target->fitness ? 1 : 0;
    }
  }

 private:
  const Run& run_;
  Overridable F_;
  Overridable CR_;
  std::vector<std::uint32_t> succeeded_;  // by rank: it stays there when individuals move
  std::vector<double> decayed_;           // by rank
  std::vector<std::size_t> ranks_;        // by trial
};

const Export<RankDecay> rank_decay_part;

}  // namespace
}  // namespace deft
