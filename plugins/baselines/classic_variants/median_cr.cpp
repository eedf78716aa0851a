#include <deft/plugin.hpp>

#include <algorithm>
#include <vector>

#include "baselines/classic_variants/moving_median.hpp"
#include "common/references.hpp"
#include "common/sampling.hpp"

namespace deft {
namespace {

class MedianCr final : public Adaptation {
 public:
  static Description describe() {
    return {
        .name = "median-cr",
        .summary =
            "F is normal(0.5, 0.3), uncut. CR is normal around the median of its recent successes.",
        .reference = references::sade,
        .parameters = {parameter::integer(
            "period", "50", {1, 1e3}, "the generations that count; until then the centre is 0.5")}};
  }

  MedianCr(const Settings& settings, const Run& run)
      : random_(run.random),
        counts_(settings.count("period")),
        rates_(counts_.size() * run.seats) {}

  void sample(const Brood& brood) override {
    for (Control& control : brood.controls) {
      control = {random_.normal(0.5, 0.3), draw_within_unit(random_, centre_, control_spread)};
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> controls) override {
    std::size_t& count = counts_[generations_++ % counts_.size()];
    rates_.drop(count);
    const std::size_t before = rates_.size();
    each_that(
        controls.size(), [&](std::size_t k) { return succeeded(outcome.own[k]); },
        [&](std::size_t k) { rates_.push(controls[k].CR); });
    count = rates_.size() - before;
    if (generations_ >= counts_.size() && rates_.size() > 0) centre_ = rates_.median();
  }

 private:
  Random& random_;
  double centre_ = 0.5;
  std::size_t generations_ = 0;
  std::vector<std::size_t> counts_;  // the number of successes in each generation of the period
  MovingMedian rates_;               // the CR of those successes
};

const Export<MedianCr> median_cr_part;

}  // namespace
}  // namespace deft
