#include <deft/plugin.hpp>

#include "common/references.hpp"

namespace deft {
namespace {

class Composite final : public Composition {
 public:
  static Description describe() {
    return {.name = "composite",
            .summary = "Every child makes a trial for every target; the best one competes.",
            .reference = references::code,
            .parameters = {parameter::children("the strategies")}};
  }

  using Composition::Composition;

  void propose(const Group& group, Positions targets, Trials& trials) override {
    for (Child& child : children()) child.propose(group, targets, trials);
  }
};

const Export<Composite> composite_part;

}  // namespace
}  // namespace deft
