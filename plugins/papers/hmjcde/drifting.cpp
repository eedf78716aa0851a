#include "common/moving_centre.hpp"
#include "common/references.hpp"

namespace deft {
namespace {

class Drifting final : public MovingCentre {
 public:
  static Description describe() {
    std::vector<Parameter> all = parameters();
    all.push_back(parameter::choice("drifts", {"both", "F"}, "which centres drift"));
    return {.name = "drifting",
            .summary = "As jade, but with no success the centre moves to a random place (MJADE).",
            .reference = references::hmjcde,
            .parameters = all};
  }

  Drifting(const Settings& settings, const Run& run)
      : MovingCentre(settings, run), random_(run.random), both_(settings.is("drifts", "both")) {}

  void observe(const Outcome& outcome, std::span<const Control> controls) override {
    if (const auto means = successful_means(outcome, controls)) {
      move_towards(*means);
    } else if (!outcome.own.empty()) {
      move_towards({random_.uniform(), both_ ? random_.uniform() : centre().CR});
    }
  }

 private:
  Random& random_;
  bool both_;
};

const Export<Drifting> drifting_part;

}  // namespace
}  // namespace deft
