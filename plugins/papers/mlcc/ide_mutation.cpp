#include <deft/plugin.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <vector>

#include "common/references.hpp"
#include "common/shares.hpp"

namespace deft {
namespace {

/// IDE turns to its late stage, for good, after enough stalled generations in a row.
class Stage {
 public:
  Stage(const Settings& settings, const Run& run)
      : run_(run), patience_(settings.real("patience")), least_gain_(settings.real("least_gain")) {}

  bool late() const { return stalled_ >= patience_; }

  void observe(const Outcome& outcome) {
    if (late()) return;
    const auto successes =
        std::count_if(outcome.all.begin(), outcome.all.end(), [&](const Trial& t) {
          return t.accepted() && gain(t.target->fitness, t.fitness) > least_gain_;
        });
    const double rate = static_cast<double>(successes) / static_cast<double>(run_.population);
    const double threshold = static_cast<double>(run_.generation) < 5 * patience_ ? 0 : 0.1;
    stalled_ = rate <= threshold ? stalled_ + 1 : 0;
  }

 private:
  const Run& run_;
  double patience_;
  double least_gain_;
  double stalled_ = 0;
};

class IndividualDependent final : public Mutation {
 public:
  static Description describe() {
    return {
        .name = "individual-dependent",
        .summary =
            "v = o + F(guide - o) + F(b - d); inferior targets follow superior guides, and "
            "d is a donor with some coordinates redrawn (IDE).",
        .reference = references::ide,
        .min_population = 4,
        .parameters = {
            parameter::real("generations", "B/N", {0, 1e18},
                            "the length of the run, over which the superior share grows to 1"),
            parameter::real("patience", "1000*D/N", {0, 1e18},
                            "the stalled generations in a row before o is no longer the target"),
            parameter::real("least_gain", "1e-8", {.least = 0},
                            "a smaller gain does not keep a generation from being stalled"),
            parameter::choice("reading", {"program", "printed"},
                              "late on, o is the donor a and the target's rank counts; or o is a "
                              "further donor and its own rank counts")}};
  }

  IndividualDependent(const Settings& settings, const Run& run)
      : run_(run),
        generations_(settings.real("generations")),
        as_printed_(settings.is("reading", "printed")),
        stage_(settings, run),
        bases_(run.seats),
        donors_(run.seats) {}

  Positions choose_bases(const Group& group, Positions targets) override {
    const bool further_donor = as_printed_ && group.size() > 4;
    for (std::size_t k = 0; k < targets.size(); ++k) {
      Distinct distinct(run_.random, targets[k]);
      for (std::size_t& donor : donors_[k]) donor = distinct.below(group.size());
      bases_[k] = targets[k];
      if (stage_.late()) bases_[k] = further_donor ? distinct.below(group.size()) : donors_[k][0];
    }
    return Positions(bases_).first(targets.size());
  }

  void mutate(const Brood& brood) override {
    const Group& group = brood.group;
    const Positions ranking = group.ranking();
    const auto ranks = group.ranks();
    const double superior = superior_share();
    const double superiors = superior * static_cast<double>(group.size());
    const std::size_t first = place_of(brood);
    brood.set_each([&](std::size_t k) {
      const auto [a, b, c] = donors_[first + k];
      const std::size_t judged = as_printed_ ? brood.bases[k] : brood.targets[k];
      const auto guide_rank = static_cast<std::size_t>(run_.random.uniform() * superiors);
      const bool is_superior = standing(ranks[judged], group.size()) < superior;
      const Point guide = group[is_superior ? a : ranking[guide_rank]].x;
      const Point o = group[brood.bases[k]].x;
      const auto d = perturbed(group[c].x, 0.1 * superior);
      const double F = brood.controls[k].F;
      return o + F * (guide - o) + F * (group[b].x - d);
    });
  }

  void observe(const Outcome& outcome) override { stage_.observe(outcome); }

 private:
  /// Where the brood begins among the trials whose bases were chosen: it may be just one of them.
  std::size_t place_of(const Brood& brood) const {
    const std::size_t* start = brood.bases.data();
    const bool is_part =
        !std::less()(start, bases_.data()) && std::less()(start, &bases_.back() + 1);
    return is_part ? static_cast<std::size_t>(start - bases_.data()) : 0;
  }

  double superior_share() const {
    const double elapsed = std::min(static_cast<double>(run_.generation) / generations_, 1.0);
    return 0.1 + 0.9 * std::pow(10.0, 5 * (elapsed - 1));
  }

  /// A point with each coordinate redrawn, uniformly in its range, with some probability.
  struct Perturbed {
    using is_formula = void;

    double operator[](std::size_t j) const {
      // The share is below 1 with the probability of a redraw, and is then uniform.
      const double share = (static_cast<std::int32_t>(words[j]) + 0x1p31) * scale;
      const double redrawn = lower[j] + share * (upper[j] - lower[j]);
      const double kept = x[j];
      return share < 1 ? redrawn : kept;
    }

    Point x;
    Point lower;
    Point upper;
    const std::uint32_t* words;
    double scale;
  };

  Perturbed perturbed(Point x, double probability) const {
    return {x, run_.bounds.start_lower(), run_.bounds.start_upper(),
            run_.random.words(padded(run_.dimension)).data(), 0x1p-32 / probability};
  }

  const Run& run_;
  double generations_;
  bool as_printed_;
  Stage stage_;
  std::vector<std::size_t> bases_;
  std::vector<std::array<std::size_t, 3>> donors_;
};

const Export<IndividualDependent> individual_dependent_part;

}  // namespace
}  // namespace deft
