#include <deft/plugin.hpp>

#include "common/references.hpp"
#include "common/sampling.hpp"

namespace deft {
namespace {

class Pool final : public Adaptation {
 public:
  static Description describe() {
    return {.name = "pool",
            .summary = "Each trial picks one of several pairs of F and CR.",
            .reference = references::code,
            .parameters = {
                parameter::reals("F", "[1, 1, 0.8]", {0, 2}, "the F of each pair"),
                parameter::reals("CR", "[0.1, 0.9, 0.2]", {0, 1}, "the CR of each pair"),
                parameter::flag("scatter", false, "draw around the pair as jade does (MCoDE)")}};
  }

  Pool(const Settings& settings, const Run& run)
      : random_(run.random),
        F_(settings.reals("F")),
        CR_(settings.reals("CR")),
        scatter_(settings.flag("scatter")) {
    if (F_.size() != CR_.size()) settings.refuse("CR", "F and CR must list equally many numbers");
  }

  void sample(const Brood& brood) override {
    for (Control& control : brood.controls) {
      const std::size_t pair = random_.below(F_.size());
      control = {F_[pair], CR_[pair]};
      if (scatter_) control = draw_around(random_, control);
    }
  }

 private:
  Random& random_;
  std::span<const double> F_;
  std::span<const double> CR_;
  bool scatter_;
};

const Export<Pool> pool_part;

}  // namespace
}  // namespace deft
