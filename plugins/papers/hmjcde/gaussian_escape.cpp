#include <deft/plugin.hpp>

#include "common/references.hpp"
#include "papers/hmjcde/failures.hpp"

namespace deft {
namespace {

class GaussianEscape final : public Mutation {
 public:
  static Description describe() {
    return {
        .name = "gaussian-escape",
        .summary = "v = best + F z, z standard normal, for a target that keeps failing (MJADE).",
        .reference = references::hmjcde,
        .parameters = {
            parameter::part<Mutation>("usual", "current-to-pbest/1", "for all other targets"),
            parameter::integer("limit", "30", {0, 1e9}, "the failures in a row allowed"),
            parameter::choice("counts", {"always", "this-turn"},
                              "the counts last, or restart when this strategy sits out")}};
  }

  GaussianEscape(const Settings& settings, const Run& run)
      : random_(run.random),
        usual_(settings.create<Mutation>("usual", run)),
        limit_(settings.count("limit")),
        restarts_(settings.is("counts", "this-turn")),
        failures_(run) {}

  Positions choose_bases(const Group& group, Positions targets) override {
    return usual_->choose_bases(group, targets);
  }

  void mutate(const Brood& brood) override {
    usual_->mutate(brood);
    const Point best = brood.group[brood.group.ranking().front()].x;
    for (std::size_t k = 0; k < brood.size(); ++k) {
      if (failures_.of(brood.group[brood.targets[k]]) <= limit_) continue;
      const std::span<double> v = brood.points[k];
      const double F = brood.controls[k].F;
      for (std::size_t j = 0; j < v.size(); ++j) v[j] = best[j] + F * random_.normal();
    }
  }

  void observe(const Outcome& outcome) override {
    usual_->observe(outcome);
    failures_.observe(outcome);
    if (restarts_ && outcome.own.empty()) failures_.reset();
  }

 private:
  Random& random_;
  std::unique_ptr<Mutation> usual_;
  std::size_t limit_;
  bool restarts_;
  Failures failures_;
};

const Export<GaussianEscape> gaussian_escape_part;

}  // namespace
}  // namespace deft
