// A composition, a strategy and an objective, as a user of this release could write them.
#include <deft/plugin.hpp>

static_assert(deft::detail::interface_version == 1, "these are not the release's headers");

namespace {

using namespace deft;

class Halves final : public Composition {
 public:
  static Description describe() {
    return {.name = "halves",
            .summary = "The first child gets half of the targets, and the last the others.",
            .parameters = {parameter::children("the strategies")}};
  }

  using Composition::Composition;

  void propose(const Group& group, Positions targets, Trials& trials) override {
    children().front().propose(group, targets.first(targets.size() / 2), trials);
    if (children().size() > 1)
      children().back().propose(group, targets.subspan(targets.size() / 2), trials);
  }
};

class Approach final : public Strategy {
 public:
  static Description describe() {
    return {.name = "approach",
            .summary = "Each target moves towards the best point, and less far after a failure.",
            .parameters = {parameter::real("step", "0.5", {0, 1}, "the longest share of the way")}};
  }

  Approach(const Settings& settings, const Run& run)
      : run_(run), longest_(settings.real("step")), steps_(run.seats, longest_) {}

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const Rows points = trials.add(group, targets);
    const Point best = group[group.ranking().front()].x;
    for (std::size_t k = 0; k < targets.size(); ++k) {
      const Member& target = group[targets[k]];
      for (std::size_t j = 0; j < run_.dimension; ++j) {
        const double share = run_.random.uniform(0, steps_[target.seat]) * (1 - run_.progress());
        points[k][j] = target.x[j] + share * (best[j] - target.x[j]);
      }
    }
  }

  void observe(const Outcome& outcome) override {
    for (const Trial& trial : outcome.own)
      steps_[trial.target->seat] = trial.improved() ? longest_ : longest_ / 2;
  }

 private:
  const Run& run_;
  double longest_;
  std::vector<double> steps_;
};

class Ridges final : public Objective {
 public:
  static Description describe() { return {.name = "ridges", .summary = "Squared partial sums."}; }

  std::vector<std::string> outputs() const override { return {"total"}; }

  void evaluate(std::span<const double> x, std::span<double> results) override {
    results[0] = results[1] = 0;
    for (const double coordinate : x) {
      results[1] += coordinate;
      results[0] += results[1] * results[1];
    }
  }
};

const Export<Halves> halves;
const Export<Approach> approach;
const Export<Ridges> ridges;

}  // namespace

DEFT_PLUGIN;
