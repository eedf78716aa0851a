#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include "baselines/srtde/elite_guided.hpp"

namespace deft {
namespace {

class CurrentToCentroid final : public EliteGuided {
 public:
  static Description describe() {
    return {
        .name = "current-to-centroid/2",
        .summary =
            "v = x + KF(guide - x) + F sqrt(1 - w)(a - z) + F sqrt(w)(b - y): current-to-elite/1 "
            "with a second difference, and a guide between pbest and the centroid of the best",
        .min_population = 4,
        .parameters = parameters(
            {parameter::real("K", "1", {0, 3}, "the pull of the guide"),
             parameter::real("centroid", "0.2", {0, 1}, "its weight in the guide"),
             parameter::real("among", "0.3", {0, 1}, "it is that of this share of the best"),
             parameter::real("w", "0.25", {0, 1}, "the second difference's share of the variance"),
             parameter::real("order", "0", {0, 1},
                             "the chance that a and z are sorted, the better first")})};
  }

  CurrentToCentroid(const Settings& settings, const Run& run)
      : EliteGuided(settings, run),
        K_(settings.real("K")),
        weight_(settings.real("centroid")),
        among_(settings.real("among")),
        w_(settings.real("w")),
        order_(settings.real("order")),
        centroid_(1, run.dimension) {
    if (weight_ == 0) settings.warn_if_set({"among"}, "the centroid's weight is 0");
    if (K_ == 0) settings.warn_if_set({"centroid", "among"}, "K is 0");
    if (w_ == 1) settings.warn_if_set({"order"}, "with w at 1 the first difference drops out");
  }

  void mutate(const Brood& brood) override {
    Random& random = run().random;
    const Group& group = brood.group;
    const Group& elite = elite_beside(group);
    const Point centroid = centroid_of(elite);
    const double first = std::sqrt(1 - w_);
    const double second = std::sqrt(w_);
    const auto draw_more = [&](Donors& d) {
      if (random.uniform() < order_ && d.z->fitness < d.a->fitness) std::swap(d.a, d.z);
      d.b = &group[random.below(group.size())];
      d.y = &elite[random.below(elite.size())];
    };
    each_guided(brood, elite, draw_more, [&](Point x, double F, const Donors& d) {
      const auto guide = d.guide->x + weight_ * (centroid - d.guide->x);
      return x + K_ * F * (guide - x) + first * F * (d.a->x - d.z->x) +
             second * F * (d.b->x - d.y->x);
    });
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

  double K_;
  double weight_;
  double among_;
  double w_;
  double order_;
  Matrix centroid_;
};

const Export<CurrentToCentroid> current_to_centroid_part;

}  // namespace
}  // namespace deft
