#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

#include "baselines/srtde/success_share.hpp"
#include "common/references.hpp"
#include "common/sampling.hpp"

namespace deft {
namespace {

class SuccessRate final : public Adaptation {
 public:
  static Description describe() {
    return {.name = "success-rate",
            .summary =
                "F follows the last generation's success rate, and CR a memory of all successes.",
            .reference = references::l_srtde,
            .parameters = {parameter::real("F", "0.4", {0, 1}, "the centre of F without successes"),
                           parameter::real("F_rise", "0.25", {0, 1},
                                           "it rises by this times tanh(5 * success rate)"),
                           parameter::integer("memory", "5", {1, 1e7}, "the slots for CR"),
                           parameter::real("CR", "1", {0, 1}, "their value at the start")}};
  }

  SuccessRate(const Settings& settings, const Run& run)
      : random_(run.random),
        least_F_(settings.real("F")),
        rise_(settings.real("F_rise")),
        memory_(settings.count("memory"), settings.real("CR")) {
    if (least_F_ + rise_ > 1) settings.refuse("F_rise", "F and F_rise must add up to at most 1");
  }

  void sample(const Brood& brood) override {
    const double centre = least_F_ + rise_ * std::tanh(5 * success_share_());
    for (Control& control : brood.controls) {
      control.F = draw_within_unit(random_, centre, 0.02);
      control.CR =
          std::clamp(random_.normal(memory_[random_.below(memory_.size())], 0.05), 0.0, 1.0);
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> /*controls*/) override {
    success_share_.observe(outcome);
    if (success_share_() == 0) return;
    Means CR;
    each_success({outcome.all, outcome.all}, outcome.controls,
                 [&](const Trial& trial, const Control& control) {
                   if (control.CR > 0) CR.add(control.CR, weight_of(trial));
                 });
    memory_[next_] = (memory_[next_] + (CR.empty() ? 1 : CR.lehmer())) / 2;
    next_ = (next_ + 1) % memory_.size();
  }

 private:
  Random& random_;
  double least_F_;
  double rise_;
  std::vector<double> memory_;
  std::size_t next_ = 0;
  SuccessShare success_share_;
};

const Export<SuccessRate> success_rate_part;

}  // namespace
}  // namespace deft
