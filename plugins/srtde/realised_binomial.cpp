#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "common/binomial.hpp"
#include "common/references.hpp"

namespace deft {
namespace {

class RealisedBinomial final : public Crossover {
 public:
  static Description describe() {
    return {
        .name = "realised-binomial",
        .summary =
            "Binomial; the adaptation then learns the share of coordinates really taken, instead "
            "of CR.",
        .reference = references::l_srtde,
        .parameters = {
            parameter::real("perturb", "0", {0, 1},
                            "the chance that all the other coordinates get Cauchy noise (RDEx)"),
            parameter::real("scale", "0.0005", {0, 1}, "of that noise, as a share of the range")}};
  }

  RealisedBinomial(const Settings& settings, const Run& run)
      : run_(run),
        chance_(settings.real("perturb")),
        scale_(settings.real("scale")),
        gaps_(1, run.dimension) {
    std::fill(gaps_[0].begin(), gaps_[0].end(), std::nan(""));
  }

  // Crossing with NaN marks the coordinates that the target has to fill.
  void cross(const Brood& brood) override {
    cross_binomially(run_.random, brood.points, brood.controls,
                     [gap = Point(gaps_[0])](std::size_t) { return gap; });
    const auto dimension = static_cast<double>(run_.dimension);
    vectorised([&] {
      for (std::size_t k = 0; k < brood.size(); ++k) {
        const bool perturbs = chance_ > 0 && run_.random.uniform() < chance_;
        const std::size_t filled = perturbs ? fill_with_noise(brood.points[k], brood.target(k))
                                            : fill(brood.points[k], brood.target(k));
        brood.controls[k].CR = 1 - static_cast<double>(filled) / dimension;
      }
    });
  }

 private:
  /// Both return the number of gaps.
  static std::size_t fill(std::span<double> row, Point x) {
    std::size_t gaps = 0;
#pragma omp simd reduction(+ : gaps)
    for (std::size_t j = 0; j < padded(row.size()); ++j) {
      if (std::isnan(Point(row)[j])) ++gaps;
    }
    assign(row, Computed([x, u = Point(row)](std::size_t j) {
             const double target = x[j];
             return std::isnan(u[j]) ? target : u[j];
           }));
    return std::min(gaps, row.size());
  }

  std::size_t fill_with_noise(std::span<double> row, Point x) const {
    const auto range = run_.bounds.start_upper() - run_.bounds.start_lower();
    std::size_t gaps = 0;
    each_that(
        row.size(), [&](std::size_t j) { return std::isnan(row[j]); },
        [&](std::size_t j) {
          row[j] = run_.random.cauchy(x[j], scale_ * range[j]);
          ++gaps;
        });
    return gaps;
  }

  const Run& run_;
  double chance_;
  double scale_;
  Matrix gaps_;
};

const Export<RealisedBinomial> realised_binomial_part;

}  // namespace
}  // namespace deft
