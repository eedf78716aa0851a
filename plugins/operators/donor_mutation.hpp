// What the textbook mutations share: how their donors are drawn.
#pragma once

#include <deft/plugin.hpp>

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "operators/archive.hpp"

namespace deft {

class DonorMutation : public Mutation {
 public:
  /// The mutation's own parameters, followed by the shared ones.
  static std::vector<Parameter> parameters(std::vector<Parameter> own = {},
                                           std::string default_archive = "0") {
    own.push_back(parameter::choice(
        "donors", {"distinct", "may-be-target", "independent"},
        "they differ from each other and the target, from each other only, or need not differ"));
    for (Parameter& shared : Archive::parameters(std::move(default_archive))) {
      own.push_back(std::move(shared));
    }
    return own;
  }

  DonorMutation(const Settings& settings, const Run& run)
      : random_(run.random),
        archive_(settings, run),
        avoid_target_(settings.is("donors", "distinct")),
        independent_(settings.is("donors", "independent")) {}

  void observe(const Outcome& outcome) final { archive_.observe(outcome); }

 protected:
  /// The donors of one trial.
  class Donors {
   public:
    Donors(const DonorMutation& mutation, const Group& group, std::size_t target)
        : mutation_(mutation),
          group_(group),
          distinct_(mutation.random_, mutation.avoid_target_ ? target : no_seat) {}

    Point member() { return group_[draw(group_.size())].x; }

    Point member_or_archived() {
      const std::size_t members = group_.size();
      const std::size_t archived = mutation_.archive_.size();
      if (archived == 0) return member();
      const std::size_t drawn = draw(members + archived);
      // Picked by arithmetic: the processor could not predict a branch.
      const auto in_archive = static_cast<std::size_t>(drawn >= members);
      const std::array both{group_[drawn * (1 - in_archive)].x,
                            mutation_.archive_[(drawn - members) * in_archive]};
      return both[in_archive];
    }

   private:
    std::size_t draw(std::size_t size) {
      return mutation_.independent_ ? mutation_.random_.below(size) : distinct_.below(size);
    }

    const DonorMutation& mutation_;
    const Group& group_;
    Distinct distinct_;
  };

  /// Sets each mutant to `formula(x, F, donors)`, where x is its target.
  template <class MakeFormula>
  void each_mutant(const Brood& brood, MakeFormula formula) const {
    brood.set_each([&](std::size_t k) {
      Donors donors(*this, brood.group, brood.targets[k]);
      return formula(brood.target(k), brood.controls[k].F, donors);
    });
  }

  Random& random() const { return random_; }

 private:
  Random& random_;
  Archive archive_;
  bool avoid_target_;
  bool independent_;
};

}  // namespace deft
