// The donors of L-SRTDE: the more trials succeed, the nearer the top its guide is drawn.
#pragma once

#include <deft/plugin.hpp>
#include <deft/schedule.hpp>

#include <cmath>
#include <utility>
#include <vector>

#include "baselines/srtde/success_share.hpp"
#include "baselines/srtde/two_lists.hpp"

namespace deft {

class EliteGuided : public TwoListMutation {
 public:
  /// The shared parameters, followed by the mutation's own.
  static std::vector<Parameter> parameters(std::vector<Parameter> own = {}) {
    own.insert(own.begin(),
               {parameter::schedule("p", "0.7", {0, 1},
                                    "pbest is in this share of the best points ever held, times "
                                    "exp(-greed * success rate)"),
                parameter::real("greed", "7", {0, 100}, "see p"),
                parameter::real("pressure", "3", {0.01, 10},
                                "a has the weight exp(-pressure * rank / N)")});
    return own;
  }

  EliteGuided(const Settings& settings, const Run& run)
      : TwoListMutation(run),
        p_(settings, "p", run),
        greed_(settings.real("greed")),
        pressure_(settings.real("pressure")) {
    if (!p_.varies() && p_.at(0) == 0) settings.warn_if_set({"greed"}, "p is 0");
  }

  void observe(const Outcome& outcome) final {
    TwoListMutation::observe(outcome);
    success_share_.observe(outcome);
  }

 protected:
  /// Sets each mutant to `formula(x, F, donors)`, whose guide is pbest.
  template <class Amend, class MakeFormula>
  void each_guided(const Brood& brood, const Group& elite, Amend amend, MakeFormula formula) {
    Random& random = run().random;
    const std::size_t top = top_of(elite, p_.now() * std::exp(-greed_ * success_share_()));
    each_mutant(
        brood, elite, [&] { return random.below(top); },
        exponential_ranks(random, brood.group.size(), pressure_),
        [&] { return random.below(elite.size()); }, amend, formula);
  }

 private:
  Schedule p_;
  double greed_;
  double pressure_;
  SuccessShare success_share_;
};

}  // namespace deft
