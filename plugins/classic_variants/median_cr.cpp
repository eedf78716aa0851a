#include <deft/plugin.hpp>

#include <algorithm>
#include <vector>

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
      : random_(run.random), window_(settings.count("period")) {
    for (auto& rates : window_) rates.reserve(run.seats);
    all_.reserve(window_.size() * run.seats);
  }

  void sample(const Brood& brood) override {
    for (Control& control : brood.controls) {
      control = {random_.normal(0.5, 0.3), draw_within_unit(random_, centre_, control_spread)};
    }
  }

  void observe(const Outcome& outcome, std::span<const Control> controls) override {
    std::vector<double>& rates = window_[generations_++ % window_.size()];
    rates.clear();
    for (std::size_t k = 0; k < controls.size(); ++k) {
      if (succeeded(outcome.own[k])) rates.push_back(controls[k].CR);
    }
    if (generations_ >= window_.size()) move_to_median();
  }

 private:
  void move_to_median() {
    all_.clear();
    for (const auto& rates : window_) all_.insert(all_.end(), rates.begin(), rates.end());
    if (all_.empty()) return;
    const auto middle = all_.begin() + std::ssize(all_) / 2;
    std::nth_element(all_.begin(), middle, all_.end());
    centre_ = *middle;
    if (all_.size() % 2 == 0) centre_ = (centre_ + *std::max_element(all_.begin(), middle)) / 2;
  }

  Random& random_;
  double centre_ = 0.5;
  std::size_t generations_ = 0;
  std::vector<std::vector<double>> window_;  // the successful CR of each generation
  std::vector<double> all_;
};

const Export<MedianCr> median_cr_part;

}  // namespace
}  // namespace deft
