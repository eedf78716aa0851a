#include <deft/plugin.hpp>

#include "common/fusion.hpp"
#include "common/references.hpp"

namespace deft {
namespace {

class RealisedBinomial final : public FusedCrossover {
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
      : FusedCrossover(run, settings.real("perturb") > 0 ? Notes::which : Notes::how_many),
        chance_(settings.real("perturb")),
        scale_(settings.real("scale")) {
    if (chance_ == 0) settings.warn_if_set({"scale"}, "perturb is 0");
  }

  void fuse_with(FusedRepair& repair) override {
    if (chance_ == 0) FusedCrossover::fuse_with(repair);
  }

  void cross(const Brood& brood) override {
    FusedCrossover::cross(brood);
    const auto dimension = static_cast<double>(run().dimension);
    for (std::size_t k = 0; k < brood.size(); ++k) brood.controls[k].CR = 1 - kept(k) / dimension;
    if (chance_ == 0) return;
    for (std::size_t k = 0; k < brood.size(); ++k) {
      if (run().random.uniform() < chance_) perturb(k, brood.points[k]);
    }
    note_change();
  }

 private:
  void perturb(std::size_t k, std::span<double> row) const {
    const auto range = run().bounds.start_upper() - run().bounds.start_lower();
    each_that(
        row.size(), [&](std::size_t j) { return has_kept(k, j); },
        [&](std::size_t j) { row[j] = run().random.cauchy(row[j], scale_ * range[j]); });
  }

  double chance_;
  double scale_;
};

const Export<RealisedBinomial> realised_binomial_part;

}  // namespace
}  // namespace deft
