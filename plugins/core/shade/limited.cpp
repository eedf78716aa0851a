#include <deft/plugin.hpp>

#include <algorithm>

#include "common/references.hpp"
#include "common/step_schedule.hpp"

namespace deft {
namespace {

class Limited final : public Adaptation {
 public:
  static Description describe() {
    return {.name = "limited",
            .summary = "Another adaptation, with F held down and CR held up early in the run.",
            .reference = references::jso,
            .parameters = {
                parameter::part<Adaptation>("adaptation", "success-history",
                                            "it learns from the limited values"),
                parameter::reals("F", "[0.7, 2]", {0, 2}, "the greatest F in each stage"),
                parameter::reals_or_none("F_until", "[0.6]", {0, 1},
                                         "the shares of the budget at which those stages end"),
                parameter::reals("CR", "[0.7, 0.6, 0]", {0, 1}, "the least CR in each stage"),
                parameter::reals_or_none("CR_until", "[0.25, 0.5]", {0, 1},
                                         "the shares of the budget at which those stages end")}};
  }

  Limited(const Settings& settings, const Run& run)
      : run_(run),
        inner_(settings.create<Adaptation>("adaptation", run)),
        most_F_(settings, "F"),
        least_CR_(settings, "CR") {}

  void sample(const Brood& brood) override {
    inner_->sample(brood);
    const Control limit{most_F_.at(run_.progress()), least_CR_.at(run_.progress())};
    for (Control& control : brood.controls) {
      control = {std::min(control.F, limit.F), std::max(control.CR, limit.CR)};
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> controls) override {
    inner_->observe(outcome, controls);
  }

 private:
  const Run& run_;
  std::unique_ptr<Adaptation> inner_;
  StepSchedule most_F_;
  StepSchedule least_CR_;
};

const Export<Limited> limited_part;

}  // namespace
}  // namespace deft
