#include <deft/plugin.hpp>

#include <algorithm>
#include <utility>
#include <vector>

#include "cma_es/gaussian.hpp"

namespace deft {
namespace {

class CmaMutation final : public Mutation {
 public:
  static Description describe() {
    return {
        .name = "cma",
        .summary =
            "v is drawn from a distribution that CMA-ES fits to the better half, or comes from "
            "another mutation. Their shares follow their gains.",
        .reference = "Mohamed, Hadi, Fattouh and Jambi, IEEE CEC 2017",
        .min_population = 2,
        .parameters = {
            parameter::part<Mutation>("usual", "current-to-pbest/1", "for the other trials"),
            parameter::real("least", "0.2", {0, 1}, "the distribution's least share"),
            parameter::real("most", "0.8", {0, 1}, "its greatest share"),
            parameter::integer("memory", "5", {1, 1e7}, "how many shares are remembered"),
            parameter::real("keeps", "0.8", {0, 1}, "how much of an old share an update keeps"),
            parameter::real("step", "0.0025", {1e-15, 10},
                            "the first step size, as a share of each range; the first mean is up "
                            "to twice that above the centre of the box")}};
  }

  CmaMutation(const Settings& settings, const Run& run)
      : run_(run),
        usual_(settings.create<Mutation>("usual", run)),
        limits_{settings.real("least"), settings.real("most")},
        keeps_(settings.real("keeps")),
        gaussian_(run.bounds, run.seats, Covariance::usual_form(run.dimension)),
        samples_(run.seats, run.dimension) {
    if (limits_.least > limits_.most) settings.refuse("least", "it must not exceed 'most'");
    shares_.assign(settings.count("memory"), std::clamp(0.5, limits_.least, limits_.most));
    sampled_.reserve(run.seats);
    const double step = settings.real("step");
    for (std::size_t j = 0; j < run.dimension; ++j) {
      samples_[0][j] = run.bounds.across(j, 0.5 + 2 * step * run.random.uniform());
    }
    gaussian_.begin(Point(samples_[0]), step, std::max<std::size_t>(run.seats, 2), false);
  }

  Positions choose_bases(const Group& group, Positions targets) override {
    return usual_->choose_bases(group, targets);
  }

  void mutate(const Brood& brood) override {
    usual_->mutate(brood);
    if (std::exchange(has_news_, false) && !gaussian_.broken()) gaussian_.learn(brood.group);
    if (gaussian_.broken()) return;
    const std::size_t first = sampled_.size();
    for (std::size_t k = 0; k < brood.size(); ++k) {
      const double share = shares_[run_.random.below(shares_.size())];
      if (run_.random.uniform() < share) sampled_.push_back(made_ + k);
    }
    const Rows samples = samples_.rows().slice(0, sampled_.size() - first);
    gaussian_.draw(run_.random, samples);
    for (std::size_t i = 0; i < samples.size(); ++i) {
      assign(brood.points[sampled_[first + i] - made_], Point(samples[i]));
    }
    made_ += brood.size();
  }

  void observe(const Outcome& outcome) override {
    usual_->observe(outcome);
    const auto gain_of = [](const Trial& trial) {
      return gain(trial.target->fitness, trial.fitness);
    };
    double all = 0;
    double own = 0;
    for (const Trial& trial : outcome.own) all += gain_of(trial);
    for (const std::size_t k : sampled_) own += gain_of(outcome.own[k]);
    if (all > 0) {
      double& share = shares_[std::exchange(next_, (next_ + 1) % shares_.size())];
      share = std::clamp(keeps_ * share + (1 - keeps_) * own / all, limits_.least, limits_.most);
    }
    sampled_.clear();
    made_ = 0;
    has_news_ = true;
  }

 private:
  const Run& run_;
  std::unique_ptr<Mutation> usual_;
  Range limits_;
  double keeps_;
  Gaussian gaussian_;
  Matrix samples_;
  std::vector<double> shares_;
  std::size_t next_ = 0;
  std::vector<std::size_t> sampled_;  // which of the trials since the last outcome
  std::size_t made_ = 0;
  bool has_news_ = false;
};

const Export<CmaMutation> cma_mutation_part;

}  // namespace
}  // namespace deft
