#include <deft/plugin.hpp>

#include <array>
#include <optional>
#include <vector>

#include "common/references.hpp"
#include "common/sampling.hpp"

namespace deft {
namespace {

class Bimodal final : public Adaptation {
 public:
  static Description describe() {
    return {"bimodal",
            "An individual keeps its F and CR until it fails, then draws them around 0.65 or 1, "
            "and 0.1 or 0.95 (BiDE).",
            references::cobide,
            1,
            {parameter::real("CR_low", "redraw", {0, 1}, "what a CR of 0 or less becomes",
                             {"redraw"})}};
  }

  Bimodal(const Settings& settings, const Run& run) : random_(run.random), controls_(run.seats) {
    if (!settings.is("CR_low", "redraw")) low_CR_ = settings.real("CR_low");
    for (Control& control : controls_) control = draw();
  }

  void sample(const Brood& brood) override {
    for (std::size_t k = 0; k < brood.size(); ++k) {
      brood.controls[k] = controls_[brood.group[brood.targets[k]].seat];
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> /*controls*/) override {
    for (const Trial& trial : outcome.own) {
      if (!succeeded(trial)) controls_[trial.target->seat] = draw();
    }
  }

 private:
  Control draw() {
    static constexpr std::array F_centres{0.65, 1.0};
    static constexpr std::array CR_centres{0.1, 0.95};
    const double F = draw_cauchy(random_, F_centres[random_.below(2)]);
    const double centre = CR_centres[random_.below(2)];
    if (!low_CR_) return {F, draw_cauchy(random_, centre)};
    const double CR = random_.cauchy(centre, control_spread);
    return {F, CR > 0 ? std::min(CR, 1.0) : *low_CR_};
  }

  std::optional<double> low_CR_;
  Random& random_;
  std::vector<Control> controls_;  // by seat
};

const Export<Bimodal> bimodal_part;

}  // namespace
}  // namespace deft
