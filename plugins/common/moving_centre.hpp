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
            parameter::real("CR", "0.5", {0, 1}, "the centre of CR at the start"),
            parameter::flag("ties_succeed", false,
                            "a trial that equals its target and replaces it is a success too")};
  }

  MovingCentre(const Settings& settings, const Run& run)
      : random_(run.random),
        rate_(settings, "c", run),
        centre_{settings.real("F"), settings.real("CR")},
        ties_succeed_(settings.flag("ties_succeed")) {}

  void sample(const Brood& brood) final {
    for (Control& control : brood.controls) control = draw_around(random_, centre_);
  }

 protected:
  /// Calls `visit(control)` for each trial that the centre learns from.
  template <class Visit>
  void each_successful(const Outcome& outcome, std::span<const Control> controls,
                       Visit visit) const {
    if (!ties_succeed_) {
      return each_success(outcome, controls,
                          [&](const Trial&, const Control& control) { visit(control); });
    }
    for (std::size_t k = 0; k < outcome.own.size(); ++k) {
      if (succeeded(outcome.own[k])) visit(controls[k]);
    }
  }

  /// JADE's aim: the Lehmer mean of the successful F and the mean of their CR, if there are any.
  std::optional<Control> successful_means(const Outcome& outcome,
                                          std::span<const Control> controls) const {
    Means F;
    Means CR;
    each_successful(outcome, controls, [&](const Control& control) {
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
  bool ties_succeed_;
};

}  // namespace deft
