#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "core/refine/best_of.hpp"
#include "core/refine/descent.hpp"
#include "core/refine/least_squares/levenberg_marquardt.hpp"
#include "core/refine/option_search.hpp"

namespace deft {
namespace {

constexpr std::size_t most_for_matrices = 500;  // with more variables, a step takes seconds
constexpr std::size_t most_redraws = 3;

nlopt_algorithm method_in(const Settings& settings) {
  if (settings.is("method", "subplex")) return NLOPT_LN_SBPLX;
  if (settings.is("method", "slsqp")) return NLOPT_LD_SLSQP;
  return settings.is("method", "bobyqa") ? NLOPT_LN_BOBYQA : NLOPT_LD_LBFGS;
}

class Refine final : public Strategy, public WantsResiduals {
 public:
  static Description describe() {
    return {
        .name = "refine",
        .summary =
            "A local search from the best target, with one point or one gradient a generation. "
            "When it ends, another begins.",
        .reference = "Johnson, the NLopt nonlinear-optimization package",
        .parameters = {
            parameter::choice(
                "method", {"l-bfgs", "bobyqa", "subplex", "slsqp", "auto", "least-squares"},
                "with finite differences; with a quadratic model, for few variables; by "
                "simplexes, for rough problems; or with the differences of each constraint too, "
                "which it widens if values are rounded or noisy. auto is slsqp with constraints, "
                "and else l-bfgs, or bobyqa for such values. least-squares is the "
                "Levenberg-Marquardt method if the objective is a sum of squares, and otherwise "
                "auto"),
            parameter::flag("projected", false,
                            "a step of l-bfgs goes on along the bounds that it meets, and only its "
                            "end takes a gradient; this needs far fewer evaluations"),
            parameter::choice("choices", {"as-given", "unordered"},
                              "unordered has each choice made one coordinate, as any other part "
                              "may too. It then tries the other options"),
            parameter::integer(
                "bobyqa_up_to", "100*(parallel <= 2)", {0, 1000},
                "with more variables, auto widens the differences of l-bfgs instead"),
            parameter::real("step", "0.001", {1e-12, 0.1},
                            "the first step, as a share of the range; "
                            "later searches vary it"),
            parameter::real("hop", "0", {0, 1},
                            "later searches start a normal step away, of a deviation from a "
                            "hundredth of this share of the range up to it"),
            parameter::real("anywhere", "0", {0, 1},
                            "the chance that a later search starts at a uniform point instead"),
            parameter::integer(
                "patience", "0", {0, 1e15},
                "if not 0, it restarts after so many searches in a row without a better point")}};
  }

  Refine(const Settings& settings, const Run& run)
      : run_(run),
        method_(method_in(settings)),
        is_projected_(settings.flag("projected")),
        step_(settings.real("step")),
        hop_(settings.real("hop")),
        anywhere_(settings.real("anywhere")),
        patience_(settings.count("patience")),
        uses_residuals_(settings.is("method", "least-squares") &&
                        run.dimension <= most_for_matrices),
        option_search_(run) {
    if ((method_ == NLOPT_LN_BOBYQA || method_ == NLOPT_LD_SLSQP) && run.dimension > 1000) {
      settings.refuse("method", "bobyqa and slsqp take at most 1000 variables");
    }
    if (method_ == NLOPT_LD_SLSQP) options_ = {.slsqp = true, .bobyqa = false};
    const bool is_auto = settings.is("method", "auto") || settings.is("method", "least-squares");
    if (is_auto) {
      options_ = {.slsqp = run.dimension <= most_for_matrices,
                  .bobyqa = run.dimension <= settings.count("bobyqa_up_to")};
    }
    if (!is_auto) settings.warn_if_set({"bobyqa_up_to"}, "the method is not auto");
    if (anywhere_ == 1) settings.warn_if_set({"hop"}, "every later search starts anywhere");
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    const std::size_t best = best_of(group, targets);
    const bool has_ended = !is_fitting() && (!descent_ || descent_->done());
    is_trying_options_ = has_ended && option_search_.is_due();
    if (is_trying_options_) return option_search_.propose(group, best, trials);
    if (const auto x = option_search_.take_new_start(); !x.empty()) {
      search_from(start_at(Point(x), step_));
    } else if (has_ended) {
      option_search_.end_search(group[best].fitness);
      if (end_ && is_independent_) run_.squares->note(*end_);
      end_.reset();
      failed_searches_ = group[best].fitness < origin_ ? 0 : failed_searches_ + 1;
      if (patience_ > 0 && failed_searches_ >= patience_) return trials.restart(run_.first_size());
      begin_at(group[best]);
    }
    const auto add_points = [&](const auto& search) {
      for (std::size_t k = 0; k < search.wanted(); ++k)
        search.ask(k, trials.add(group, {&best, 1})[0]);
    };
    if (is_fitting()) return add_points(*fit_);
    if (descent_->done()) return assign(trials.add(group, {&best, 1})[0], group[best].x);
    add_points(*descent_);
  }

  void observe(const Outcome& outcome) override {
    const auto has_failed = [](const Trial& trial) { return trial.fitness == failed; };
    if (options_ && std::any_of(outcome.own.begin(), outcome.own.end(), has_failed)) {
      options_->eager = false;
    }
    if (outcome.own.empty()) return;
    if (!run_.choices.empty()) option_search_.follow(outcome.own);
    if (is_trying_options_) return option_search_.tell(outcome.own);
    if (is_fitting()) return go_on_fitting(outcome);
    if (end_)
      end_->fitness = std::min(end_->fitness,
                               std::ranges::min(outcome.own, std::less(), &Trial::fitness).fitness);
    if (!descent_->done()) descent_->tell(outcome);
  }

  std::vector<double>* room_for_residuals(std::size_t k) override {
    return is_fitting() ? fit_->room(k) : nullptr;
  }

 private:
  bool is_fitting() const { return fit_ && !fit_->done(); }

  /// If a constraint is in the way at its end, `auto`'s search takes over from there.
  void go_on_fitting(const Outcome& outcome) {
    fit_->tell(outcome);
    if (!fit_->done()) return;
    const std::optional<LocalOptimum> end = fit_->optimum();
    if (fit_->has_met_constraint()) {
      if (end && !end_) end_ = {failed, std::max(end->tolerance, 1e-4 * end->fitness.value), false};
      // That search scales by the slopes at its start, so it must not start where they are 0.
      Start start = start_at(Point(fit_->point()), step_);
      for (std::size_t j = 0; j < start.x.size(); ++j) {
        start.x[j] = std::lerp(start.x[j], run_.bounds.across(j, run_.random.uniform()), 0.02);
      }
      descend_from(std::move(start));
    } else if (end) {
      if (!end_ || end->fitness < end_->fitness) end_ = end;
      redraw_idle_coordinates();
    }
  }

  /// A part of a model often ends where it does nothing, as a peak does outside the data. Placing
  /// just that part anew is likelier to succeed than placing all.
  void redraw_idle_coordinates() {
    const std::vector<std::size_t> idle = fit_->idle_coordinates();
    if (idle.empty() || idle.size() == run_.dimension || redraws_left_ == 0) return;
    --redraws_left_;
    std::vector<double> x(fit_->point().begin(), fit_->point().end());
    for (const std::size_t j : idle) x[j] = run_.bounds.across(j, run_.random.uniform());
    fit_->begin_at(x);
  }

  void begin_at(const Member& member) {
    const bool is_first = std::exchange(origin_, member.fitness) == failed;
    const double step =
        is_first ? step_ : std::min(0.1, step_ * std::pow(10, run_.random.uniform(-4, 2)));
    Start start = start_at(member.x, step);
    const bool is_uniform = !is_first && move_away(start.x);
    if (has_residuals()) {
      // A first start that is about as good as the best point may have been handed on from it.
      is_independent_ = is_first ? origin_.value > 1.001 * run_.squares->best().value : is_uniform;
      const auto guess = is_first ? std::span<const double>() : run_.squares->take_guess();
      is_independent_ = is_independent_ && guess.empty();
      if (!guess.empty()) start.x.assign(guess.begin(), guess.end());
    }
    search_from(std::move(start));
  }

  bool has_residuals() const { return uses_residuals_ && run_.squares != nullptr; }

  void search_from(Start start) {
    if (!has_residuals()) return descend_from(std::move(start));
    redraws_left_ = most_redraws;
    if (!fit_) fit_.emplace(run_);
    fit_->begin_at(start.x);
  }

  /// Choices have no slope, so they are held where they are.
  void descend_from(Start start) {
    for (const Choice& choice : run_.choices) {
      const std::size_t j = choice.coordinate;
      start.lower[j] = start.upper[j] = start.x[j];
    }
    descent_.emplace(std::move(start), origin_, options_);
  }

  Start start_at(Point x, double step) const {
    const Bounds& bounds = run_.bounds;
    Start start{.method = method_, .is_projected = is_projected_};
    for (std::size_t j = 0; j < run_.dimension; ++j) {
      const double range = bounds.start_upper()[j] - bounds.start_lower()[j];
      start.x.push_back(x[j]);
      start.lower.push_back(bounds.lower()[j]);
      start.upper.push_back(bounds.upper()[j]);
      start.steps.push_back(range > 0 ? step * range : 1);
      start.ranges.push_back(range);
    }
    return start;
  }

  /// Returns whether the new point is uniform.
  bool move_away(std::vector<double>& x) {
    const Bounds& bounds = run_.bounds;
    Random& random = run_.random;
    const bool is_uniform = random.uniform() < anywhere_;
    const double deviation = hop_ * std::pow(10, random.uniform(-2, 0));
    const std::vector<double> before = x;
    for (std::size_t j = 0; j < x.size(); ++j) {
      const double range = bounds.start_upper()[j] - bounds.start_lower()[j];
      const double moved =
          is_uniform ? bounds.across(j, random.uniform()) : random.normal(x[j], deviation * range);
      x[j] = std::clamp(moved, bounds.lower()[j], bounds.upper()[j]);
    }
    for (const Choice& choice : run_.choices) x[choice.coordinate] = before[choice.coordinate];
    option_search_.move_away(x, is_uniform);
    return is_uniform;
  }

  const Run& run_;
  nlopt_algorithm method_;
  std::optional<Descent::Options> options_;
  bool is_projected_;
  double step_;
  double hop_;
  double anywhere_;
  std::size_t patience_;
  bool uses_residuals_;
  std::size_t failed_searches_ = 0;  // how many searches in a row have gained nothing
  Fitness origin_ = failed;
  std::optional<Descent> descent_;
  OptionSearch option_search_;
  bool is_trying_options_ = false;

  std::optional<LevenbergMarquardt> fit_;
  std::optional<LocalOptimum> end_;  // of a fit's search, which `descent_` may yet improve
  bool is_independent_ = false;
  std::size_t redraws_left_ = 0;
};

const Export<Refine> refine_part;

}  // namespace
}  // namespace deft
