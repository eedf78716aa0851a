#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include "srtde/success_share.hpp"
#include "srtde/two_lists.hpp"

namespace deft {
namespace {

class CurrentToCentroid final : public TwoListMutation {
 public:
  static Description describe() {
    return {
        .name = "current-to-centroid/2",
        .summary =
            "v = x + KF(guide - x) + F sqrt(1 - w)(a - z) + F sqrt(w)(b - y): current-to-elite/1 "
            "with a second difference, and a guide between pbest and the centroid of the best",
        .min_population = 4,
        .parameters = {
            parameter::real("p", "0.7", {0, 1},
                            "pbest is in this share of the best points ever held, times "
                            "exp(-greed * success rate)"),
            parameter::real("greed", "7", {0, 100}, "see p"),
            parameter::real("pressure", "3", {0.01, 10},
                            "a has the weight exp(-pressure * rank / N)"),
            parameter::real("K", "1", {0, 3}, "the pull of the guide"),
            parameter::real("centroid", "0.2", {0, 1}, "its weight in the guide"),
            parameter::real("among", "0.3", {0, 1}, "it is that of this share of the best"),
            parameter::real("w", "0.25", {0, 1}, "the second difference's share of the variance"),
            parameter::real("order", "0", {0, 1},
                            "the chance that a and z are sorted, the better first")}};
  }

  CurrentToCentroid(const Settings& settings, const Run& run)
      : TwoListMutation(run),
        p_(settings.real("p")),
        greed_(settings.real("greed")),
        pressure_(settings.real("pressure")),
        K_(settings.real("K")),
        weight_(settings.real("centroid")),
        among_(settings.real("among")),
        w_(settings.real("w")),
        order_(settings.real("order")),
        centroid_(1, run.dimension) {}

  void mutate(const Brood& brood) override {
    Random& random = run().random;
    const Group& group = brood.group;
    const Group& elite = elite_beside(group);
    const std::size_t top = top_of(elite, p_ * std::exp(-greed_ * success_share_()));
    const Point centroid = centroid_of(elite);
    const double first = std::sqrt(1 - w_);
    const double second = std::sqrt(w_);
    each_mutant(
        brood, elite, [&] { return random.below(top); },
        exponential_ranks(random, group.size(), pressure_),
        [&] { return random.below(elite.size()); },
        [&](Point x, double F, const Donors& donors) {
          auto [pbest, a, z] = donors;
          if (random.uniform() < order_ && z->fitness < a->fitness) std::swap(a, z);
          const Point b = group[random.below(group.size())].x;
          const Point y = elite[random.below(elite.size())].x;
          const auto guide = pbest->x + weight_ * (centroid - pbest->x);
          return x + K_ * F * (guide - x) + first * F * (a->x - z->x) + second * F * (b - y);
        });
  }

  void observe(const Outcome& outcome) override {
    TwoListMutation::observe(outcome);
    success_share_.observe(outcome);
  }

 private:
  Point centroid_of(const Group& elite) {
    const Positions best = elite.ranking().first(top_of(elite, among_));
    const double share = 1 / static_cast<double>(best.size());
    const std::span<double> sum = centroid_[0];
    std::fill(sum.begin(), sum.end(), 0.0);
    vectorised([&] {
      for (const std::size_t position : best) assign(sum, Point(sum) + share * elite[position].x);
    });
    return Point(sum);
  }

  double p_;
  double greed_;
  double pressure_;
  double K_;
  double weight_;
  double among_;
  double w_;
  double order_;
  Matrix centroid_;
  SuccessShare success_share_;
};

const Export<CurrentToCentroid> current_to_centroid_part;

}  // namespace
}  // namespace deft
