#include <deft/plugin.hpp>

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
                              "F uses the slot drawn for CR, or one tied to the individual"),
            parameter::real("F_keeps", "0", {0, 1},
                            "the share of a slot's old F that an update keeps"),
            parameter::real("CR_keeps", "0", {0, 1}, "the same for CR"),
            parameter::choice(
                "fixed_slot", {"none", "last", "extra"},
                "a slot that always gives (0.9, 0.9): the memory's last, or one more"),
            parameter::choice("learns_from", {"own", "all"},
                              "whose successes: this strategy's, or every strategy's")}};
  }

  SuccessHistory(const Settings& settings, const Run& run)
      : random_(run.random),
        memory_(settings.count("memory"), {settings.real("F"), settings.real("CR")}),
        lehmer_(settings.is("CR_mean", "lehmer")),
        individual_slot_(settings.is("F_slot", "individual")),
        keeps_{settings.real("F_keeps"), settings.real("CR_keeps")},
        updated_slots_(memory_.size()),
        has_fixed_slot_(!settings.is("fixed_slot", "none")),
        learns_from_all_(settings.is("learns_from", "all")) {
    if (settings.is("fixed_slot", "extra")) memory_.emplace_back();
    if (has_fixed_slot_) memory_.back() = fixed_centre;
    if (keeps_.F == 1 && !has_fixed_slot_)
      settings.warn_if_set({"F_slot"}, "no slot's F ever changes");
    if (keeps_.CR == 1) settings.warn_if_set({"CR_mean"}, "no slot's CR ever changes");
    if (memory_.size() == 1) settings.warn_if_set({"F_slot"}, "the memory has one slot");
    if (memory_.size() == 1 && has_fixed_slot_)
      settings.warn_if_set({"F", "CR", "CR_mean", "F_keeps", "CR_keeps", "learns_from"},
                           "the only slot is the fixed one");
  }

  void sample(const Brood& brood) override {
    for (std::size_t k = 0; k < brood.size(); ++k) {
      Control centre = memory_[random_.below(memory_.size())];
      if (individual_slot_) {
        centre.F = memory_[brood.group[brood.targets[k]].seat % memory_.size()].F;
      }
      brood.controls[k] = draw_around(random_, centre);
      if (centre.CR < 0) brood.controls[k].CR = 0;
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> controls) override {
    if (learns_from_all_) return learn({outcome.all, outcome.all}, outcome.controls);
    learn(outcome, controls);
  }

 private:
  static constexpr Control fixed_centre{0.9, 0.9};
  static constexpr double terminal = -1;

  void learn(const Outcome& outcome, std::span<const Control> controls) {
    Means F;
    Means CR;
    each_success(outcome, controls, [&](const Trial& trial, const Control& control) {
      if (control.F <= 0) return;  // from another strategy, which may have no F
      const double weight = weight_of(trial);
      F.add(control.F, weight);
      CR.add(control.CR, weight);
    });
    if (F.empty()) return;
    Control mean{F.lehmer(), lehmer_ ? CR.lehmer() : CR.arithmetic()};
    if (lehmer_ && mean.CR == 0) mean.CR = terminal;
    Control& slot = memory_[next_];
    next_ = (next_ + 1) % updated_slots_;
    slot = {keeps_.F * slot.F + (1 - keeps_.F) * mean.F,
            keeps_.CR * slot.CR + (1 - keeps_.CR) * mean.CR};
    if (has_fixed_slot_) memory_.back() = fixed_centre;
  }

  Random& random_;
  std::vector<Control> memory_;
  std::size_t next_ = 0;
  bool lehmer_;
  bool individual_slot_;
  Control keeps_;
  std::size_t updated_slots_;
  bool has_fixed_slot_;
  bool learns_from_all_;
};

const Export<SuccessHistory> success_history_part;

}  // namespace
}  // namespace deft
