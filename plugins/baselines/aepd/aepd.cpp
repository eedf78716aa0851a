#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "common/imposed.hpp"
#include "common/sampling.hpp"

namespace deft {
namespace {

class Aepd final : public Composition {
 public:
  static Description describe() {
    return {.name = "aepd",
            .summary =
                "When every coordinate has converged or stands still, all members but the best "
                "are scattered again, less widely each time.",
            .reference = "Yang, Li, Cai and Guan, IEEE Transactions on Cybernetics 45(2), 2015",
            .parameters = {
                parameter::children("the strategies; each scattering passes to the next"),
                parameter::real("threshold", "0.001", {0, 1e9},
                                "the greatest deviation at which a coordinate has converged"),
                parameter::real("decay", "0.0005", {0, 1},
                                "the width of a scattering falls as exp(-decay evaluations/D)"),
                parameter::real("chance", "0.001", {0, 1},
                                "of scattering such coordinates while others still move")}};
  }

  Aepd(const Settings& settings, const Run& run)
      : Composition(settings, run),
        run_(run),
        threshold_(settings.real("threshold")),
        decay_(settings.real("decay")),
        chance_(settings.real("chance")),
        moments_(2, run.dimension),
        coordinates_(run.dimension),
        scattered_(run.seats) {
    settled_.reserve(run.dimension);
    others_.reserve(run.seats);
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    find_settled(group);
    const bool due =
        settled_.size() == run_.dimension || (!settled_.empty() && run_.random.uniform() < chance_);
    if (due && scatter(group, targets, trials)) return;
    children()[turn_ % children().size()].propose(group, targets, trials);
  }

 private:
  struct Coordinate {
    double mean = 0;
    double deviation = 0;
    double mean_when_scattered = 0;  // the mean when it was last scattered
    std::size_t still_for = 0;
  };

  void find_settled(const Group& group) {
    measure(group);
    const bool first = std::exchange(is_first_, false);
    settled_.clear();
    for (std::size_t j = 0; j < run_.dimension; ++j) {
      Coordinate& now = coordinates_[j];
      const double mean = moments_[0][j];
      const double deviation = std::sqrt(moments_[1][j]);
      const bool still = mean == now.mean && deviation == now.deviation;
      now = {mean, deviation, first ? mean : now.mean_when_scattered,
             still ? now.still_for + 1 : 0};
      const bool converged =
          deviation <= threshold_ * std::min(1.0, std::abs(mean - now.mean_when_scattered));
      if (converged || now.still_for >= group.size()) settled_.push_back(j);
    }
  }

  /// Sets the rows of `moments_` to the mean and the variance.
  void measure(const Group& group) {
    vectorised([&, mean = Point(moments_[0]), variance = Point(moments_[1])] {
      const double share = 1 / static_cast<double>(group.size());
      for (const std::size_t row : {0U, 1U})
        std::fill(moments_[row].begin(), moments_[row].end(), 0);
      for (const Member& member : group.members()) assign(moments_[0], mean + share * member.x);
      for (const Member& member : group.members()) {
        assign(moments_[1], Computed([=, offset = member.x - mean](std::size_t j) {
                 return variance[j] + share * offset[j] * offset[j];
               }));
      }
    });
  }

  bool scatter(const Group& group, Positions targets, Trials& trials) {
    others_.assign(targets.begin(), targets.end());
    std::erase(others_, group.ranking().front());
    if (others_.empty()) return false;
    const Rows points = scattered_.add(group, others_, trials);
    for (std::size_t k = 0; k < points.size(); ++k) {
      assign(points[k], group[others_[k]].x);
      for (const std::size_t j : settled_) points[k][j] = draw(j);
    }
    for (const std::size_t j : settled_) {
      coordinates_[j].mean_when_scattered = coordinates_[j].mean;
      coordinates_[j].still_for = 0;
    }
    ++turn_;
    return true;
  }

  /// Draws coordinate j normally around its mean, again and again until it is in the starting box.
  double draw(std::size_t j) const {
    const double lower = run_.bounds.start_lower()[j];
    const double side = run_.bounds.start_upper()[j] - lower;
    const double centre =
        side > 0 ? std::clamp((coordinates_[j].mean - lower) / side, 0.0, 1.0) : 0;
    const double age = static_cast<double>(run_.evaluations) / static_cast<double>(run_.dimension);
    const double width = std::max(0.001, std::exp(-decay_ * age) * std::max(centre, 1 - centre));
    return run_.bounds.across(j, draw_within_unit(run_.random, centre, width));
  }

  const Run& run_;
  double threshold_;
  double decay_;
  double chance_;
  Matrix moments_;
  std::vector<Coordinate> coordinates_;
  std::vector<std::size_t> settled_;
  std::vector<std::size_t> others_;
  Imposed scattered_;
  std::size_t turn_ = 0;
  bool is_first_ = true;
};

const Export<Aepd> aepd_part;

}  // namespace
}  // namespace deft
