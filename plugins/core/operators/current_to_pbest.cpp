#include <deft/census.hpp>
#include <deft/schedule.hpp>

#include "common/references.hpp"
#include "common/shares.hpp"
#include "core/operators/donor_mutation.hpp"

namespace deft {
namespace {

class CurrentToPbest final : public DonorMutation {
 public:
  static Description describe() {
    return {"current-to-pbest/1", "v = x + F(pbest - x) + F(a - z); z may come from the archive",
            references::jade, 3,
            parameters({parameter::schedule("p", "0.05", {0, 1},
                                            "pbest is among this share of the best, two at least"),
                        parameter::choice("p_draw", {"fixed", "uniform"},
                                          "every trial uses p, or draws its own from [2/N, p]"),
                        parameter::choice("pbest_from", {"group", "population"},
                                          "the group that the other donors come from, or the "
                                          "whole population as the generation began")},
                       "1")};
  }

  CurrentToPbest(const Settings& settings, const Run& run)
      : DonorMutation(settings, run),
        p_(settings, "p", run),
        draws_p_(settings.is("p_draw", "uniform")),
        census_(settings.is("pbest_from", "population") ? run.census : nullptr) {
    settings.warn_if_lost({"p", "p_draw"});
  }

  void mutate(const Brood& brood) override {
    const Group& group = census_ != nullptr ? *census_->population : brood.group;
    const Positions ranking = group.ranking();
    const double p = p_.now();
    const double least_p = 2 / static_cast<double>(group.size());
    const std::size_t fixed_top = share_of(group.size(), p, 2);
    each_mutant(brood, [&](Point x, double F, Donors& donors) {
      const std::size_t top =
          draws_p_ ? share_of(group.size(), random().uniform(least_p, p), 2) : fixed_top;
      const Point pbest = group[ranking[random().below(top)]].x;
      const Point a = donors.member();
      const Point z = donors.member_or_archived();
      return x + F * (pbest - x) + F * (a - z);
    });
  }

 private:
  Schedule p_;
  bool draws_p_;
  const Census* census_;  // null if pbest comes from the group
};

const Export<CurrentToPbest> current_to_pbest_part;

}  // namespace
}  // namespace deft
