#include <deft/plugin.hpp>

#include <array>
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
            references::cobide};
  }

  explicit Bimodal(const Run& run) : random_(run.random), controls_(run.seats) {
    for (Control& control : controls_) control = draw();
  }

  void sample(const Brood& brood) override {
    for (std::size_t k = 0; k < brood.size(); ++k) {
      brood.controls[k] = controls_[brood.group[brood.targets[k]].seat];
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> /*controls*/) override {
    for (const Trial& trial : outcome.own) {
      if (!trial.improved() && !trial.accepted()) controls_[trial.target->seat] = draw();
    }
  }

 private:
  Control draw() {
    static constexpr std::array F_centres{0.65, 1.0};
    static constexpr std::array CR_centres{0.1, 0.95};
    return {draw_cauchy(random_, F_centres[random_.below(2)]),
            draw_cauchy(random_, CR_centres[random_.below(2)])};
  }

  Random& random_;
  std::vector<Control> controls_;  // by seat
};

const Export<Bimodal> exported;

}  // namespace
}  // namespace deft
