// What the textbook mutations share: how their donors are drawn.
#pragma once

#include <deft/plugin.hpp>

#include <array>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "common/archive.hpp"
#include "common/fusion.hpp"

namespace deft {

class DonorMutation : public FusedMutation {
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
        independent_(settings.is("donors", "independent")),
        formulas_(run.seats * largest_formula) {}

  void observe(const Outcome& outcome) final { archive_.observe(outcome); }

 protected:
  /// Where donors come from.
  struct Source {
    Random& random;
    std::span<const Member> members;
    ConstRows archive;
    bool independent;
  };

  /// The donors of one trial.
  class Donors {
   public:
    Donors(const Source& source, std::size_t target, bool avoid_target)
        : source_(source),
          target_(target),
          distinct_(source.random, avoid_target ? target : no_seat) {}

    /// The position of the trial's target.
    std::size_t target() const { return target_; }

    Point member() { return source_.members[draw(source_.members.size())].x; }

    Point member_or_archived() {
      if (source_.archive.size() == 0) return member();
      const std::size_t members = source_.members.size();
      const std::size_t drawn = draw(members + source_.archive.size());
      // Picked by arithmetic: the processor could not predict a branch.
      const auto in_archive = static_cast<std::size_t>(drawn >= members);
      const std::array both{source_.members[drawn * (1 - in_archive)].x,
                            Point(source_.archive[(drawn - members) * in_archive])};
      return both[in_archive];
    }

   private:
    std::size_t draw(std::size_t size) {
      return source_.independent ? source_.random.below(size) : distinct_.below(size);
    }

    const Source& source_;
    std::size_t target_;
    Distinct distinct_;
  };

  /// Sets each mutant to `formula(x, F, donors)`, where x is its target.
  template <class MakeFormula>
  void each_mutant(const Brood& brood, MakeFormula formula) {
    using Mutant = std::invoke_result_t<MakeFormula, Point, double, Donors&>;
    static_assert(std::is_trivially_destructible_v<Mutant> && sizeof(Mutant) <= largest_formula);
    if (formulas_.size() < brood.size() * sizeof(Mutant))
      formulas_.resize(brood.size() * sizeof(Mutant));
    auto* mutants = reinterpret_cast<Mutant*>(formulas_.data());
    const Source source{random_, brood.group.members(), archive_.points(), independent_};
    // The usual case gets a loop of its own, with the other cases compiled out.
    const auto draw_all =
        [ =, targets = brood.targets, controls = brood.controls, avoid =
          avoid_target_ ](auto is_usual) __attribute__((flatten)) {
      const Source from{source.random, source.members, is_usual ? ConstRows() : source.archive,
                        !is_usual && source.independent};
      for (std::size_t k = 0; k < targets.size(); ++k) {
        Donors donors(from, targets[k], avoid);
        std::construct_at(mutants + k, formula(from.members[targets[k]].x, controls[k].F, donors));
      }
    };
    if (source.archive.size() == 0 && !independent_) {
      draw_all(std::true_type());
    } else {
      draw_all(std::false_type());
    }
    set_mutants(brood, [mutants](std::size_t k) { return mutants[k]; });
  }

  Random& random() const { return random_; }

 private:
  static constexpr std::size_t largest_formula = 128;  // bytes

  Random& random_;
  Archive archive_;
  bool avoid_target_;
  bool independent_;
  std::vector<std::byte> formulas_;  // of the brood's mutants, between the draws and the writing
};

}  // namespace deft
