#include "baselines/cma_es/rates.hpp"

#include <algorithm>
#include <cmath>

namespace deft {

void RankWeights::rank(std::size_t lambda) {
  lambda_ = lambda;
  weights_.clear();
  mass_ = extend(positive());
}

void RankWeights::add_negative(double c_1, double c_mu, std::size_t dimension) {
  const double negative_mass = extend(lambda_);
  const double total = std::min({1 + c_1 / c_mu, 1 + 2 * negative_mass / (mass_ + 2),
                                 (1 - c_1 - c_mu) / (static_cast<double>(dimension) * c_mu)});
  for (double& weight : std::span(weights_).subspan(positive())) weight *= std::max(total, 0.0);
}

double RankWeights::extend(std::size_t end) {
  const std::size_t first = weights_.size();
  weights_.resize(end);
  double sum = 0;
  double squares = 0;
  for (std::size_t i = first; i < end; ++i) {
    weights_[i] = std::log(static_cast<double>(lambda_ + 1) / static_cast<double>(2 * (i + 1)));
    sum += weights_[i];
    squares += weights_[i] * weights_[i];
  }
  for (std::size_t i = first; i < end; ++i) weights_[i] /= std::abs(sum);
  return sum * sum / squares;
}

Rates rates_for(std::size_t dimension, double mass, bool diagonal) {
  const auto n = static_cast<double>(dimension);
  const double pace = diagonal ? (n + 2) / 3 : 1;
  Rates rates;
  rates.c_sigma = (mass + 2) / (n + mass + 5);
  rates.damping = 1 + 2 * std::max(0.0, std::sqrt((mass - 1) / (n + 1)) - 1) + rates.c_sigma;
  rates.c_c = (4 + mass / n) / (n + 4 + 2 * mass / n);
  rates.c_1 = pace * 2 / ((n + 1.3) * (n + 1.3) + mass);
  rates.c_mu =
      std::min(1 - rates.c_1, pace * 2 * (0.25 + mass + 1 / mass - 2) / ((n + 2) * (n + 2) + mass));
  return rates;
}

}  // namespace deft
