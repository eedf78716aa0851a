#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/growth.hpp"

namespace deft {
namespace {

class Restart final : public Composition {
 public:
  static Description describe() {
    return {.name = "restart",
            .summary =
                "When the search stagnates, the whole run starts again with a larger population. "
                "The best point is kept.",
            .parameters = {
                parameter::children("the strategies; each restart passes to the next"),
                parameter::integer("patience", "100 + 10*D", {1, 1e15},
                                   "generations without a better member"),
                parameter::real("spread", "1e-9", {0, 1},
                                "or the best and the worst are within this share of every range"),
                parameter::real("growth", "2", {1, 100}, "the factor for the population"),
                parameter::integer("largest", "min(1e7, max(N, min(64*N, floor(1e7/D))))", {1, 1e7},
                                   "where its growth ends")}};
  }

  Restart(const Settings& settings, const Run& run)
      : Composition(settings, run),
        run_(run),
        patience_(settings.count("patience")),
        spread_(settings.real("spread")),
        next_size_(size_after_restart(settings, run)) {}

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const Member& best = group[group.ranking().front()];
    if (std::exchange(tightenings_, run_.tightenings) != run_.tightenings) best_ = failed;
    idle_ = best.fitness < best_ ? 0 : idle_ + 1;
    best_ = std::min(best_, best.fitness);
    if (idle_ >= patience_ || (group.size() > 1 && has_collapsed(group)))
      return trials.restart(next_size_);
    children()[run_.restarts % children().size()].propose(group, targets, trials);
  }

 private:
  bool has_collapsed(const Group& group) const {
    const auto step = group[group.ranking().front()].x - group[group.ranking().back()].x;
    const auto range = run_.bounds.start_upper() - run_.bounds.start_lower();
    for (std::size_t j = 0; j < run_.dimension; ++j) {
      if (std::abs(step[j]) > spread_ * range[j]) return false;
    }
    return true;
  }

  const Run& run_;
  std::size_t patience_;
  double spread_;
  std::size_t next_size_;
  Fitness best_ = failed;
  std::size_t idle_ = 0;
  std::size_t tightenings_ = 0;
};

const Export<Restart> restart_part;

}  // namespace
}  // namespace deft
