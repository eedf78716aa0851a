#include <deft/plugin.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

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
        width_(padded(run.dimension)),
        from_target_(width_ * (chance_ > 0 ? run.seats : 1)),
        is_coordinate_(width_),
        others_(run.seats) {
    std::fill_n(is_coordinate_.begin(), run.dimension, 1);
    if (chance_ == 0) settings.warn_if_set({"scale"}, "perturb is 0");
  }

  void cross(const Brood& brood) override {
    const auto note = [this](std::size_t k, const CrossoverMask& kept) {
      others_[k] = mark(kept, &from_target_[chance_ > 0 ? k * width_ : 0]);
    };
    cross_binomially(run_.random, brood.points, brood.controls, targets_of(brood), note);
    const auto dimension = static_cast<double>(run_.dimension);
    for (std::size_t k = 0; k < brood.size(); ++k)
      brood.controls[k].CR = 1 - others_[k] / dimension;
    for (std::size_t k = 0; chance_ > 0 && k < brood.size(); ++k) {
      if (run_.random.uniform() < chance_) perturb(brood.points[k], &from_target_[k * width_]);
    }
  }

 private:
  /// Writes 1 for each coordinate that is the target's, and returns how many are.
  std::uint32_t mark(const CrossoverMask& kept, std::uint32_t* marks) const {
    const auto last =
        static_cast<std::uint32_t>(std::min<std::int64_t>(kept.threshold - 1, UINT32_MAX));
    const std::uint32_t always = kept.threshold <= 0 ? 1 : 0;
    std::array<std::uint32_t, row_block> counts{};
    for (std::size_t first = 0; first < width_; first += row_block) {
      each_coordinate(row_block,
                      [&, words = kept.words + first, is = &is_coordinate_[first]](std::size_t j) {
                        const std::uint32_t is_other = ((words[j] > last ? 1 : 0) | always) & is[j];
                        marks[first + j] = is_other;
                        counts[j] += is_other;
                      });
    }
    marks[kept.forced] = 0;
    std::uint32_t count = 0;
#pragma omp simd reduction(+ : count)
    for (std::size_t j = 0; j < row_block; ++j) count += counts[j];
    return count - (kept.drew(kept.forced) ? 0 : 1);
  }

  void perturb(std::span<double> row, const std::uint32_t* marks) const {
    const auto range = run_.bounds.start_upper() - run_.bounds.start_lower();
    each_that(
        row.size(), [=](std::size_t j) { return marks[j] != 0; },
        [&](std::size_t j) { row[j] = run_.random.cauchy(row[j], scale_ * range[j]); });
  }

  const Run& run_;
  double chance_;
  double scale_;
  std::size_t width_;
  std::vector<std::uint32_t> from_target_;    // a row for each trial, if any may be perturbed
  std::vector<std::uint32_t> is_coordinate_;  // tells coordinates from padding
  std::vector<std::uint32_t> others_;  // for each trial, how many coordinates are the target's
};

const Export<RealisedBinomial> realised_binomial_part;

}  // namespace
}  // namespace deft
