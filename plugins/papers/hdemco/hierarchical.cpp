#include <deft/plugin.hpp>

#include "common/references.hpp"

namespace deft {
namespace {

// The paper runs an upper layer right after the bottom layer's selection. Here it runs in the next
// batch, on the same survivors, unless updating is immediate. Nothing flows down either way.
class Hierarchical final : public Composition {
 public:
  static Description describe() {
    return {.name = "hierarchical",
            .summary =
                "The first child evolves the population; the others build on it, and can "
                "only improve the best point.",
            .reference = references::hdemco,
            .parameters = {parameter::children("the layers, bottom first")}};
  }

  using Composition::Composition;

  void propose(const Group& group, Positions targets, Trials& trials) override {
    children().front().propose(group, targets, trials);
    const std::size_t upper_trials = trials.size();
    for (Child& layer : children().subspan(1)) layer.propose(group, targets, trials);
    trials.withhold(upper_trials);
  }
};

const Export<Hierarchical> hierarchical_part;

}  // namespace
}  // namespace deft
