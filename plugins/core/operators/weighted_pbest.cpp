#include <deft/plugin.hpp>

#include <cmath>

#include "common/references.hpp"
#include "common/shares.hpp"
#include "common/step_schedule.hpp"
#include "core/operators/donor_mutation.hpp"

namespace deft {
namespace {

class WeightedPbest final : public DonorMutation {
 public:
  static Description describe() {
    return {
        "current-to-pbest-w/1", "v = x + wF(pbest - x) + F(a - z); w rises and p falls",
        references::jso, 3,
        parameters({parameter::real("p", "0.25", {0, 1},
                                    "pbest is among this share of the best, at the start"),
                    parameter::real("p_final", "0.125", {0, 1}, "and at the end"),
                    parameter::reals("w", "[0.7, 0.8, 1.2]", {0, 2}, "the weight in each stage"),
                    parameter::reals_or_none("w_until", "[0.2, 0.4]", {0, 1},
                                             "the shares of the budget at which stages end"),
                    parameter::real("other_until", "0.5", {0, 1},
                                    "until this share of the budget, pbest is not the target")},
                   "1")};
  }

  WeightedPbest(const Settings& settings, const Run& run)
      : DonorMutation(settings, run),
        run_(run),
        first_p_(settings.real("p")),
        last_p_(settings.real("p_final")),
        weights_(settings, "w"),
        other_until_(settings.real("other_until")) {}

  void mutate(const Brood& brood) override {
    const Group& group = brood.group;
    const Positions ranking = group.ranking();
    const double t = run_.progress();
    const std::size_t top = share_of(group.size(), std::lerp(first_p_, last_p_, t), 2);
    const double w = weights_.at(t);
    each_mutant(brood, [&](Point x, double F, Donors& donors) {
      std::size_t guide = 0;
      do {
        guide = ranking[random().below(top)];
      } while (guide == donors.target() && t < other_until_);
      const Point pbest = group[guide].x;
      const Point a = donors.member();
      const Point z = donors.member_or_archived();
      return x + w * F * (pbest - x) + F * (a - z);
    });
  }

 private:
  const Run& run_;
  double first_p_;
  double last_p_;
  StepSchedule weights_;
  double other_until_;
};

const Export<WeightedPbest> weighted_pbest_part;

}  // namespace
}  // namespace deft
