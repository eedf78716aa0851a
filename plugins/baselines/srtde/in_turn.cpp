#include <deft/plugin.hpp>

#include "common/references.hpp"

namespace deft {
namespace {

class InTurn final : public Selection {
 public:
  static Description describe() {
    return {"in-turn",
            "A trial no worse than its target takes the next place in turn, so the population "
            "holds the newest successes.",
            references::l_srtde};
  }

  void select(const Group& population, std::span<Trial> trials) override {
    each_that(
        trials.size(),
        [=](std::size_t k) { return trials[k].fitness <= trials[k].target->fitness; },
        [&](std::size_t k) {
          if (!trials[k].competes || trials[k].fitness == failed) return;
          if (next_ >= population.size()) next_ = 0;
          trials[k].replaces = population[next_++].seat;
        });
  }

 private:
  std::size_t next_ = 0;
};

const Export<InTurn> in_turn_part;

}  // namespace
}  // namespace deft
