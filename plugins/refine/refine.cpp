#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "refine/local_search.hpp"
#include "refine/smoothness_check.hpp"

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
                "A local search from the best target, with one point or one gradient a generation. "
                "When it ends, another begins.",
            .reference = "Johnson, the NLopt nonlinear-optimization package",
            .parameters = {
                parameter::choice("method", {"l-bfgs", "bobyqa", "subplex"},
                                  "with finite differences; with a quadratic model, for few "
                                  "variables; or by simplexes, for rough or constrained problems"),
                parameter::real("step", "0.001", {1e-12, 0.1},
                                "the first step, as a share of the range; "
                                "later searches vary it"),
                parameter::real("hop", "0", {0, 1},
                                "later searches start a normal step away, of a deviation from a "
                                "hundredth of this share of the range up to it"),
                parameter::real("anywhere", "0", {0, 1},
                                "the chance that a later search starts at a uniform point instead"),
                parameter::flag(
                    "wary", false,
                    "l-bfgs first spends four evaluations to see whether the values are too "
                    "rounded or noisy for its differences. If so, that search is bobyqa; "
                    "above 100 variables, it widens the differences")}};
  }

  Refine(const Settings& settings, const Run& run)
      : run_(run),
        method_(method_in(settings)),
        step_(settings.real("step")),
        hop_(settings.real("hop")),
        anywhere_(settings.real("anywhere")),
        wary_(settings.flag("wary")) {
    if (method_ == NLOPT_LN_BOBYQA && run.dimension > 1000) {
      settings.refuse("method", "bobyqa takes at most 1000 variables");
    }
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const std::size_t best = *std::min_element(
        targets.begin(), targets.end(),
        [&](std::size_t a, std::size_t b) { return group[a].fitness < group[b].fitness; });
    if (!check_ && (!search_ || search_->done())) begin_at(group[best]);
    if (check_) {
      for (std::size_t k = 0; k < SmoothnessCheck::points; ++k) {
        check_->ask(k, trials.add(group, {&best, 1})[0]);
      }
      return;
    }
    if (search_->done()) return assign(trials.add(group, {&best, 1})[0], group[best].x);
    for (std::size_t k = 0; k < search_->wanted(); ++k) {
      search_->ask(k, trials.add(group, {&best, 1})[0]);
    }
  }

  void observe(const Outcome& outcome) override {
    if (outcome.own.empty() || (!check_ && (!search_ || search_->done()))) return;
    // From an infeasible start it lessens the violation. From a feasible one it stays feasible.
    values_.clear();
    for (const Trial& trial : outcome.own) {
      const auto [value, violation] = trial.fitness;
      if (origin_.violation == 0) {
        values_.push_back(violation > 0 ? failed.value : value - origin_.value);
      } else if (violation > 0) {
        values_.push_back(violation);
      } else {
        check_.reset();
        return search_.reset();
      }
    }
    if (!check_) return search_->tell(values_);
    search_.emplace(check_->start_for(values_));
    check_.reset();
  }

 private:
  void begin_at(const Member& member) {
    const Bounds& bounds = run_.bounds;
    const bool is_first = std::exchange(origin_, member.fitness) == failed;
    const double step =
        is_first ? step_ : std::min(0.1, step_ * std::pow(10, run_.random.uniform(-4, 2)));
    LocalSearch::Start start{method_, {}, {}, {}, {}, {}};
    for (std::size_t j = 0; j < run_.dimension; ++j) {
      const double range = bounds.start_upper()[j] - bounds.start_lower()[j];
      start.x.push_back(member.x[j]);
      start.lower.push_back(bounds.lower()[j]);
      start.upper.push_back(bounds.upper()[j]);
      start.steps.push_back(range > 0 ? step * range : 1);
      start.ranges.push_back(range);
    }
    if (!is_first) move_away(start.x);
    if (wary_ && method_ == NLOPT_LD_LBFGS) {
      check_.emplace(std::move(start));
    } else {
      search_.emplace(std::move(start));
    }
  }

  void move_away(std::vector<double>& x) const {
    const Bounds& bounds = run_.bounds;
    Random& random = run_.random;
    const bool is_uniform = random.uniform() < anywhere_;
    const double deviation = hop_ * std::pow(10, random.uniform(-2, 0));
    for (std::size_t j = 0; j < x.size(); ++j) {
      const double range = bounds.start_upper()[j] - bounds.start_lower()[j];
      const double moved =
          is_uniform ? bounds.across(j, random.uniform()) : random.normal(x[j], deviation * range);
      x[j] = std::clamp(moved, bounds.lower()[j], bounds.upper()[j]);
    }
  }

  const Run& run_;
  nlopt_algorithm method_;
  double step_;
  double hop_;
  double anywhere_;
  bool wary_;
  Fitness origin_ = failed;
  std::vector<double> values_;
  std::optional<SmoothnessCheck> check_;
  std::optional<LocalSearch> search_;
};

const Export<Refine> refine_part;

}  // namespace
}  // namespace deft
