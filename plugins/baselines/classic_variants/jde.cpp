#include <deft/plugin.hpp>

#include <vector>

#include "common/references.hpp"

namespace deft {
namespace {

class Jde final : public Adaptation {
 public:
  static Description describe() {
    return {
        .name = "jde",
        .summary =
            "An individual carries F and CR. A trial sometimes draws new ones, and passes them on "
            "if it wins.",
        .reference = references::jde,
        .parameters = {
            parameter::real("F", "0.5", {0, 2}, "at the start"),
            parameter::real("CR", "0.9", {0, 1}, "at the start"),
            parameter::real("tau_F", "0.1", {0, 1}, "the chance of a new F, uniform in (0.1, 1)"),
            parameter::real("tau_CR", "0.1", {0, 1}, "the chance of a new CR, uniform in (0, 1)")}};
  }

  Jde(const Settings& settings, const Run& run)
      : random_(run.random),
        tau_{settings.real("tau_F"), settings.real("tau_CR")},
        carried_(run.seats, {settings.real("F"), settings.real("CR")}) {
    if (tau_.F == 1) settings.warn_if_set({"F"}, "every trial draws a new F");
    if (tau_.CR == 1) settings.warn_if_set({"CR"}, "every trial draws a new CR");
  }

  void sample(const Brood& brood) override {
    for (std::size_t k = 0; k < brood.size(); ++k) {
      Control control = carried_[brood.group[brood.targets[k]].seat];
      if (random_.uniform() < tau_.F) control.F = random_.uniform(0.1, 1);
      if (random_.uniform() < tau_.CR) control.CR = random_.uniform();
      brood.controls[k] = control;
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> controls) override {
    each_that(
        controls.size(), [&](std::size_t k) { return outcome.own[k].accepted(); },
        [&](std::size_t k) { carried_[outcome.own[k].replaces] = controls[k]; });
  }

 private:
  Random& random_;
  Control tau_;
  std::vector<Control> carried_;  // by seat
};

const Export<Jde> jde_part;

}  // namespace
}  // namespace deft
