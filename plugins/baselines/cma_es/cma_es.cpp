#include <deft/plugin.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "baselines/cma_es/evolution.hpp"
#include "baselines/cma_es/rates.hpp"
#include "common/distance.hpp"
#include "common/growth.hpp"
#include "common/under_noise.hpp"

namespace deft {
namespace {

// The population only keeps good points: it tells CMA-ES where to begin, and lets it trade points
// with other strategies and islands.
class CmaEs final : public Strategy {
 public:
  static Description describe() {
    return {
        .name = "cma-es",
        .summary =
            "Samples a normal distribution, whose mean, size and shape follow the best samples. "
            "It restarts when it has converged or stalled.",
        .reference = "Hansen, The CMA evolution strategy: a tutorial, arXiv:1604.00772",
        .min_population = 2,
        .parameters = {
            parameter::choice("start", {"best", "weighted"},
                              "the first mean: the best member, or a mean of the better half"),
            parameter::real("step", "spread", {1e-15, 10},
                            "the first step size, as a share of each range; or the better half's "
                            "distance from the start, up to 0.2",
                            {"spread"}),
            parameter::real("samples", "population", {2, 1e5}, "for each update", {"population"}),
            parameter::choice("covariance", {"auto", "full", "diagonal"},
                              "auto is diagonal above 200 variables"),
            parameter::flag("active", true, "the worse samples shrink the distribution"),
            parameter::real("value_tolerance", "1e-12", {0, 1},
                            "it has converged if its best values stay this close"),
            parameter::real("step_tolerance", "1e-13", {0, 1},
                            "or if its steps are below this share of every range"),
            parameter::real("growth", "1", {1, 100}, "the population's factor at a restart"),
            parameter::integer("largest", "max(N, min(512*N, floor(2e6/D)))", {1, 1e7},
                               "where its growth ends"),
            parameter::integer("small_runs", "0", {0, 1e5},
                               "BIPOP: short runs with this many samples or more follow each "
                               "run, for as long as it took; 0 for none"),
            parameter::under_noise()}};
  }

  CmaEs(const Settings& settings, const Run& run)
      : run_(run),
        weighted_start_(settings.is("start", "weighted")),
        lambda_(settings.is("samples", "population") ? run.first_size()
                                                     : settings.count("samples")),
        small_lambda_(std::min(settings.count("small_runs"), lambda_)),
        next_size_(size_after_restart(settings, run)),
        evolution_(run, {.capacity = lambda_,
                         .form = form_for(settings, run.dimension),
                         .active = settings.flag("active"),
                         .value_tolerance = settings.real("value_tolerance"),
                         .step_tolerance = settings.real("step_tolerance")}),
        weights_(run.seats),
        start_(1, run.dimension) {
    if (!settings.is("step", "spread")) step_ = settings.real("step");
    if (small_lambda_ == 1) settings.refuse("small_runs", "an update needs two samples at least");
  }

  void propose(const Group& group, Positions targets, Trials& trials) override {
    if (!std::exchange(begun_, true)) begin_in(group);
    if (evolution_.between_updates()) {
      if (is_over() && !begin_again()) return trials.restart(next_size_);
      follow_newcomer(group);
    }
    const ConstRows samples = evolution_.ask();
    const Rows points = trials.add(group, targets.first(std::min(targets.size(), samples.size())));
    vectorised([&] {
      for (std::size_t k = 0; k < points.size(); ++k) assign(points[k], Point(samples[k]));
    });
    if (run_.gauges != nullptr) run_.gauges->note("step", evolution_.widest());
  }

  void observe(const Outcome& outcome) override {
    shares_population_ = shares_population_ || outcome.own.size() < outcome.all.size();
    for (const Trial& trial : outcome.own) {
      known_ = std::min(known_, trial.fitness);
      evolution_.tell(trial.fitness);
    }
  }

 private:
  static constexpr double usual_step = 0.2;

  static Covariance::Form form_for(const Settings& settings, std::size_t dimension) {
    if (settings.is("covariance", "auto")) return Covariance::usual_form(dimension);
    return settings.is("covariance", "full") ? Covariance::Form::full : Covariance::Form::diagonal;
  }

  void begin_in(const Group& group) {
    const Positions ranking = group.ranking();
    const Point best = group[ranking.front()].x;
    const Point start(start_[0]);
    assign(start_[0], best);
    if (weighted_start_) {
      weights_.rank(group.size());
      for (std::size_t i = 1; i < weights_.positive(); ++i) {
        assign(start_[0], start + weights_.all()[i] * (group[ranking[i]].x - best));
      }
    }
    known_ = group[ranking.front()].fitness;
    evolution_.begin(start, step_ ? *step_ : spread_of(group), lambda_);
  }

  /// The better half's root mean square distance from the start, for a coordinate of range 1.
  double spread_of(const Group& group) const {
    const Positions others = group.ranking().subspan(1, group.size() / 2);
    const auto side = run_.bounds.start_upper() - run_.bounds.start_lower();
    double sum = 0;
    for (const std::size_t position : others) {
      const auto offset = group[position].x - Point(start_[0]);
      const Computed share([=](std::size_t j) { return side[j] > 0 ? offset[j] / side[j] : 0; });
      sum += squared_length(share, run_.dimension);
    }
    const double spread = std::sqrt(sum / static_cast<double>(others.size() * run_.dimension));
    return std::clamp(spread, 1e-9, usual_step);
  }

  /// A member that beats all that this strategy has seen came from elsewhere, and becomes the mean.
  void follow_newcomer(const Group& group) {
    const auto members = group.members();
    const Member& best =
        *std::min_element(members.begin(), members.end(),
                          [](const Member& a, const Member& b) { return a.fitness < b.fitness; });
    const bool rated_anew = std::exchange(tightenings_, run_.tightenings) != run_.tightenings;
    if (!rated_anew && known_ <= best.fitness) return;
    if (!rated_anew) evolution_.move_to(best.x);
    known_ = best.fitness;
  }

  bool is_over() const {
    return evolution_.finished() || (large_cost_ > 0 && 2 * evolution_.evaluations() > large_cost_);
  }

  /// Begins anywhere in the box, unless the time has come for the whole run to restart.
  bool begin_again() {
    (large_cost_ == 0 ? large_cost_ : small_cost_) += evolution_.evaluations();
    const bool small = small_lambda_ > 0 && small_cost_ < large_cost_;
    // A restart would throw away the work of the other strategies.
    if (!small && !shares_population_) return false;
    Random& random = run_.random;
    for (std::size_t j = 0; j < run_.dimension; ++j) {
      start_[0][j] = run_.bounds.across(j, random.uniform(0.1, 0.9));
    }
    double step = step_.value_or(usual_step);
    auto lambda = static_cast<double>(lambda_);
    if (small) {
      const auto least = static_cast<double>(small_lambda_);
      lambda = least * std::pow(std::max(1.0, lambda / least / 2), std::pow(random.uniform(), 2));
      step *= std::pow(10, -2 * random.uniform());
    } else {
      large_cost_ = small_cost_ = 0;
    }
    evolution_.begin(Point(start_[0]), step, static_cast<std::size_t>(lambda));
    return true;
  }

  const Run& run_;
  bool weighted_start_;
  std::optional<double> step_;
  std::size_t lambda_;
  std::size_t small_lambda_;
  std::size_t next_size_;
  Evolution evolution_;
  RankWeights weights_;
  Matrix start_;
  Fitness known_ = failed;
  std::size_t tightenings_ = 0;
  std::size_t large_cost_ = 0;  // in evaluations; 0 until the run with all samples is over
  std::size_t small_cost_ = 0;
  bool begun_ = false;
  bool shares_population_ = false;
};

const Export<CmaEs> cma_es_part;

}  // namespace
}  // namespace deft
