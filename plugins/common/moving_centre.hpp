// JADE's scheme: F and CR are drawn around a centre that moves towards the successful values.
#pragma once

#include <deft/plugin.hpp>
#include <deft/schedule.hpp>

#include <optional>
#include <vector>

#include "common/sampling.hpp"

namespace deft {

class MovingCentre : public Adaptation {
 public:
  static std::vector<Parameter> parameters() {
    return {parameter::schedule("c", "0.1", {0, 1}, "the share of the way that the centre moves"),
            parameter::real("F", "0.5", {0, 1}, "the centre of F at the start"),
            parameter::real("CR", "0.5", {0, 1}, "the centre of CR at the start")};
  }

  MovingCentre(const Settings& settings, const Run& run)
      : random_(run.random),
        rate_(settings, "c", run),
        centre_{settings.real("F"), settings.real("CR")} {}

  void sample(const Brood& brood) final {
    for (Control& control : brood.controls) control = draw_around(random_, centre_);
  }

 protected:
  /// JADE's aim: the Lehmer mean of the successful F and the mean of their CR, if there are any.
  static std::optional<Control> successful_means(const Outcome& outcome,
                                                 std::span<const Control> controls) {
    Means F;
    Means CR;
    each_success(outcome, controls, [&](const Trial&, const Control& control) {
      F.add(control.F);
      CR.add(control.CR);
    });
    if (F.empty()) return std::nullopt;
    return Control{F.lehmer(), CR.arithmetic()};
  }

  void move_towards(const Control& aim) {
    centre_.F += rate_.now() * (aim.F - centre_.F);
    centre_.CR += rate_.now() * (aim.CR - centre_.CR);
  }

  const Control& centre() const { return centre_; }

 private:
  Random& random_;
  Schedule rate_;
  Control centre_;
};

}  // namespace deft
