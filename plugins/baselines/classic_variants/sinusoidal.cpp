#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/references.hpp"

namespace deft {
namespace {

class Sinusoidal final : public Adaptation {
 public:
  static Description describe() {
    return {.name = "sinusoidal",
            .summary = "F and CR swing around 0.5 in opposite directions, ever more widely.",
            .reference = references::sinde,
            .parameters = {parameter::real("frequency", "0.25", {0, 1}, "swings a generation")}};
  }

  Sinusoidal(const Settings& settings, const Run& run)
      : run_(run), frequency_(settings.real("frequency")) {}

  void sample(const Brood& brood) override {
    const auto g = static_cast<double>(run_.generation);
    const double s = run_.progress() * std::sin(2 * std::numbers::pi * frequency_ * g);
    std::fill(brood.controls.begin(), brood.controls.end(), Control{(1 + s) / 2, (1 - s) / 2});
  }

 private:
  const Run& run_;
  double frequency_;
};

const Export<Sinusoidal> sinusoidal_part;

}  // namespace
}  // namespace deft
