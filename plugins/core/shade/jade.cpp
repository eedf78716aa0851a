#include "common/moving_centre.hpp"
#include "common/references.hpp"

namespace deft {
namespace {

class Jade final : public MovingCentre {
 public:
  static Description describe() {
    return {.name = "jade",
            .summary = "Cauchy F and normal CR, around a centre that follows the successes.",
            .reference = references::jade,
            .parameters = parameters()};
  }

  using MovingCentre::MovingCentre;

  void observe(const Outcome& outcome, std::span<const Control> controls) override {
    if (const auto means = successful_means(outcome, controls)) move_towards(*means);
  }
};

const Export<Jade> jade_part;

}  // namespace
}  // namespace deft
