#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "refine/local_search.hpp"

namespace deft {
namespace {

nlopt_algorithm method_in(const Settings& settings) {
  if (settings.is("method", "subplex")) return NLOPT_LN_SBPLX;
  return settings.is("method", "bobyqa") ? NLOPT_LN_BOBYQA : NLOPT_LD_LBFGS;
}

class Refine final : public Strategy {
 public:
  static Description describe() {
    return {.name = "refine",
            .summary =
                "A local search from the best target, one point a generation. When it ends, "
                "another begins.",
            .reference = "Johnson, the NLopt nonlinear-optimization package",
            .parameters = {
                parameter::choice("method", {"l-bfgs", "bobyqa", "subplex"},
                                  "with finite differences; with a quadratic model, for few "
                                  "variables; or by simplexes, for rough or constrained problems"),
                parameter::real("step", "0.001", {1e-12, 0.1},
                                "the first step of bobyqa and subplex, as a share of the range; "
                                "later searches vary it")}};
  }

  Refine(const Settings& settings, const Run& run)
      : run_(run), method_(method_in(settings)), step_(settings.real("step")) {
    if (method_ == NLOPT_LN_BOBYQA && run.dimension > 1000) {
      settings.refuse("method", "bobyqa takes at most 1000 variables");
    }
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const std::size_t best = *std::min_element(
        targets.begin(), targets.end(),
        [&](std::size_t a, std::size_t b) { return group[a].fitness < group[b].fitness; });
    if (!search_ || search_->done()) begin_at(group[best]);
    const std::span<double> point = trials.add(group, {&best, 1})[0];
    for (std::size_t j = 0; j < point.size(); ++j) {
      const double x = search_->done() ? group[best].x[j] : search_->ask()[j];
      point[j] = std::clamp(x, run_.bounds.lower()[j], run_.bounds.upper()[j]);
    }
  }

  void observe(const Outcome& outcome) override {
    if (outcome.own.empty() || !search_ || search_->done()) return;
    const Fitness& fitness = outcome.own.front().fitness;
    // From an infeasible start it lessens the violation. From a feasible one it stays feasible.
    if (origin_.violation > 0) {
      if (fitness.violation == 0) return search_.reset();
      return search_->tell(fitness.violation);
    }
    search_->tell(fitness.violation > 0 ? failed.value : fitness.value - origin_.value);
  }

 private:
  void begin_at(const Member& member) {
    const Bounds& bounds = run_.bounds;
    const bool is_first = std::exchange(origin_, member.fitness) == failed;
    const double step =
        is_first ? step_ : std::min(0.1, step_ * std::pow(10, run_.random.uniform(-4, 2)));
    LocalSearch::Start start{method_, {}, {}, {}, {}};
    for (std::size_t j = 0; j < run_.dimension; ++j) {
      const double range = bounds.start_upper()[j] - bounds.start_lower()[j];
      start.x.push_back(member.x[j]);
      start.lower.push_back(bounds.lower()[j]);
      start.upper.push_back(bounds.upper()[j]);
      start.steps.push_back(range > 0 ? step * range : 1);
    }
    search_.emplace(std::move(start));
  }

  const Run& run_;
  nlopt_algorithm method_;
  double step_;
  Fitness origin_ = failed;
  std::optional<LocalSearch> search_;
};

const Export<Refine> exported;

}  // namespace
}  // namespace deft
