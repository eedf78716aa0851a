#include <deft/plugin.hpp>

#include <limits>
#include <vector>

#include "common/references.hpp"
#include "common/sampling.hpp"

namespace deft {
namespace {

class SuccessHistory final : public Adaptation {
 public:
  static Description describe() {
    return {
        .name = "success-history",
        .summary = "Cauchy F and normal CR, around the gain-weighted means of recent generations.",
        .reference = references::shade,
        .parameters = {
            parameter::integer("memory", "N", {1, 1e7}, "how many generations are remembered"),
            parameter::real("F", "0.5", {0, 1}, "the memory of F at the start"),
            parameter::real("CR", "0.5", {0, 1}, "the memory of CR at the start"),
            parameter::choice("CR_mean", {"arithmetic", "lehmer"},
                              "with lehmer, as in L-SHADE, a slot whose mean is 0 gives CR = 0"),
            parameter::choice("F_slot", {"drawn", "individual"},
                              "F uses the slot drawn for CR, or one tied to the individual")}};
  }

  SuccessHistory(const Settings& settings, const Run& run)
      : random_(run.random),
        memory_(settings.count("memory"), {settings.real("F"), settings.real("CR")}),
        lehmer_(settings.is("CR_mean", "lehmer")),
        individual_slot_(settings.is("F_slot", "individual")) {}

  void sample(const Brood& brood) override {
    for (std::size_t k = 0; k < brood.size(); ++k) {
      Control centre = memory_[random_.below(memory_.size())];
      if (individual_slot_) {
        centre.F = memory_[brood.group[brood.targets[k]].seat % memory_.size()].F;
      }
      brood.controls[k] = draw_around(random_, centre);
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> controls) override {
    Means F;
    Means CR;
    each_success(outcome, controls, [&](const Trial& trial, const Control& control) {
      const double weight = std::max(gain(trial.target->fitness, trial.fitness), least_weight);
      F.add(control.F, weight);
      CR.add(control.CR, weight);
    });
    if (F.empty()) return;
    Control& slot = memory_[next_];
    next_ = (next_ + 1) % memory_.size();
    slot = {F.lehmer(), lehmer_ ? CR.lehmer() : CR.arithmetic()};
    if (lehmer_ && slot.CR == 0) slot.CR = terminal;
  }

 private:
  static constexpr double least_weight = 1e-280;  // keeps the sums clear of underflow
  static constexpr double terminal = -std::numeric_limits<double>::infinity();  // clips to CR = 0

  Random& random_;
  std::vector<Control> memory_;
  std::size_t next_ = 0;
  bool lehmer_;
  bool individual_slot_;
};

const Export<SuccessHistory> exported;

}  // namespace
}  // namespace deft
