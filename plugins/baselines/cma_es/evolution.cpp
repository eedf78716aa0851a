#include "baselines/cma_es/evolution.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace deft {

Evolution::Evolution(const Run& run, const Options& options)
    : random_(run.random),
      options_(options),
      gaussian_(run.bounds, options.capacity, options.form),
      penalty_(run.bounds, options.capacity),
      samples_(options.capacity, run.dimension),
      results_(options.capacity) {}

void Evolution::begin(Point mean, double sigma, std::size_t lambda) {
  gaussian_.begin(mean, sigma, lambda, options_.active);
  penalty_.reset();
  progress_ = Progress(gaussian_.dimension(), lambda, options_.value_tolerance);
  lambda_ = lambda;
  told_ = 0;
  drawn_ = finished_ = false;
}

ConstRows Evolution::ask() {
  const Rows samples = samples_.rows().slice(0, lambda_);
  if (!std::exchange(drawn_, true)) {
    gaussian_.draw(random_, samples);
    penalty_.confine(samples, gaussian_);
  }
  return samples.slice(told_, lambda_ - told_);
}

double Evolution::widest() const {
  double variance = 0;
  for (std::size_t j = 0; j < gaussian_.dimension(); ++j) {
    variance = std::max(variance, gaussian_.covariance().variance(j));
  }
  return gaussian_.sigma() * std::sqrt(variance);
}

void Evolution::update() {
  const auto results = std::span(results_).first(lambda_);
  gaussian_.learn(penalty_.rank(results));
  if (!gaussian_.broken()) penalty_.hold_mean(gaussian_);
  progress_.note(results);
  const bool on_plateau = results.front() == results[7 * lambda_ / 10];
  if (on_plateau && widest() < 0.2) gaussian_.widen();
  finished_ = progress_.has_ended() ||
              has_degenerated(gaussian_, options_.step_tolerance, progress_.updates());
  told_ = 0;
  drawn_ = false;
}

}  // namespace deft
