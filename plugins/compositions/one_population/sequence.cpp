#include <deft/plugin.hpp>

#include "common/per_child.hpp"

namespace deft {
namespace {

class Sequence final : public Composition {
 public:
  static Description describe() {
    return {
        .name = "sequence",
        .summary = "The children take the population over in turn, each for a share of the budget.",
        .parameters = {parameter::children("the strategies, in order"),
                       parameter::reals("shares", "[1]", {1e-9, 1e9},
                                        "in proportion to the budget of each; the list repeats")}};
  }

  Sequence(const Settings& settings, const Run& run)
      : Composition(settings, run), run_(run), shares_(PerChild::proportions(settings, "shares")) {}

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const std::size_t count = children().size();
    const double now = run_.progress() * shares_.sum(count);
    while (current_ + 1 < count && shares_.sum(current_ + 1) <= now) ++current_;
    children()[current_].propose(group, targets, trials);
  }

 private:
  const Run& run_;
  PerChild shares_;
  std::size_t current_ = 0;
};

const Export<Sequence> sequence_part;

}  // namespace
}  // namespace deft
