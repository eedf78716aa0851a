#include <cmath>

#include "common/moving_centre.hpp"
#include "common/references.hpp"

namespace deft {
namespace {

class PowerMean final : public MovingCentre {
 public:
  static Description describe() {
    std::vector<Parameter> all = parameters();
    all.push_back(parameter::integer("power", "4", {1, 64}, "the exponent of the mean of F"));
    return {.name = "power-mean",
            .summary = "As jade, but towards the power mean of F and the Lehmer mean of CR.",
            .reference = references::mcde,
            .parameters = all};
  }

  PowerMean(const Settings& settings, const Run& run)
      : MovingCentre(settings, run), power_(settings.count("power")) {
    if (settings.formulas("c").empty() && settings.real("c") == 0)
      settings.warn_if_set({"power"}, "with c at 0 the centre never moves");
  }

  void observe(const Outcome& outcome, std::span<const Control> controls) override {
    Means powers;
    Means CR;
    each_successful(outcome, controls, [&](const Control& control) {
      double raised = 1;
      for (std::size_t n = 0; n < power_; ++n) raised *= control.F;
      powers.add(raised);
      CR.add(control.CR);
    });
    if (powers.empty()) return;
    move_towards({std::pow(powers.arithmetic(), 1 / static_cast<double>(power_)), CR.lehmer()});
  }

 private:
  std::size_t power_;
};

const Export<PowerMean> power_mean_part;

}  // namespace
}  // namespace deft
