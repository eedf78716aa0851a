#include "baselines/cma_es/gaussian.hpp"

#include <algorithm>
#include <cmath>

#include "common/distance.hpp"
#include "common/products.hpp"

namespace deft {

Gaussian::Gaussian(const Bounds& bounds, std::size_t capacity, Covariance::Form form)
    : state_(rows, bounds.dimension()),
      normals_(whole_tiles(capacity), bounds.dimension()),
      steps_(normals_),
      ranked_(capacity + 1, bounds.dimension()),
      weighted_(ranked_),
      lengths_(capacity),
      covariance_(bounds.dimension(), form),
      weights_(capacity) {
  for (std::size_t j = 0; j < dimension(); ++j) {
    state_[side_row][j] = bounds.start_upper()[j] - bounds.start_lower()[j];
  }
}

void Gaussian::begin(Point mean, double sigma, std::size_t lambda, bool active) {
  move_to(mean);
  for (const Row row : {path_row, sigma_path_row}) {
    std::fill_n(state_[row].data(), padded(dimension()), 0);
  }
  covariance_.reset();
  weights_.rank(lambda);
  rates_ = rates_for(dimension(), mass(), covariance_.is_diagonal());
  if (active) weights_.add_negative(rates_.c_1, rates_.c_mu, dimension());
  sigma_ = sigma;
  path_gap_ = 1;
  staleness_ = 0;
  broken_ = false;
}

void Gaussian::draw(Random& random, Rows points) {
  for (std::size_t k = 0; k < points.size(); ++k) {
    for (double& z : normals_[k]) z = random.normal();
  }
  covariance_.shape(normals_.rows(), steps_.rows().slice(0, whole_tiles(points.size())));
  vectorised([&, m = mean(), s = side(), sigma = sigma_] {
    for (std::size_t k = 0; k < points.size(); ++k) {
      assign(points[k], Computed([=, y = Point(steps_[k])](std::size_t j) {
               return m[j] + s[j] * (sigma * y[j]);
             }));
    }
  });
}

void Gaussian::learn(Positions order) {
  vectorised([&] {
    const std::size_t count = weights_.all().size();
    for (std::size_t i = 0; i < count; ++i) assign(ranked_[i], Point(steps_[order[i]]));
    for (std::size_t i = weights_.positive(); i < count; ++i) {
      lengths_[i] = squared_length(Point(normals_[order[i]]), dimension());
    }
  });
  update();
}

void Gaussian::learn(const Group& group) {
  if (group.size() != weights_.lambda()) weights_.rank(group.size());
  vectorised([&, m = mean(), s = side(), sigma = sigma_, ranking = group.ranking()] {
    for (std::size_t i = 0; i < weights_.positive(); ++i) {
      assign(ranked_[i], Computed([=, x = group[ranking[i]].x](std::size_t j) {
               const double step = (x[j] - m[j]) / (s[j] * sigma);
               return s[j] > 0 ? step : 0;
             }));
    }
  });
  update();
}

void Gaussian::update() {
  move_mean();
  adapt_covariance(adapt_sigma());
  // L may lag until C can have changed by half its size along some direction.
  staleness_ += (rates_.c_1 + rates_.c_mu) * static_cast<double>(dimension());
  if (staleness_ >= 0.5) {
    staleness_ = 0;
    broken_ = !covariance_.factorise();
  }
  const bool mean_is_finite = squared_length(0 * mean(), dimension()) == 0;
  broken_ = broken_ || !std::isnormal(sigma_) || !mean_is_finite;
}

void Gaussian::move_mean() {
  vectorised([&, weights = weights_.all(), move = Point(state_[move_row])] {
    assign(state_[move_row], weights[0] * Point(ranked_[0]));
    for (std::size_t i = 1; i < weights_.positive(); ++i) {
      assign(state_[move_row], move + weights[i] * Point(ranked_[i]));
    }
    assign(state_[mean_row], Computed([=, m = mean(), s = side(), sigma = sigma_](std::size_t j) {
             return m[j] + s[j] * (sigma * move[j]);
           }));
  });
}

bool Gaussian::adapt_sigma() {
  const auto n = static_cast<double>(dimension());
  const double c = rates_.c_sigma;
  const std::span<double> white = weighted_[0];
  assign(white, Point(state_[move_row]));
  covariance_.whiten(white);
  const Point path(state_[sigma_path_row]);
  assign(state_[sigma_path_row], (1 - c) * path + std::sqrt(c * (2 - c) * mass()) * Point(white));
  path_gap_ = path_gap_ < 1e-20 ? 0 : path_gap_ * (1 - c) * (1 - c);

  const double length = squared_length(path, dimension());
  const double expected = std::sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n));
  sigma_ *= std::exp(c / rates_.damping * (std::sqrt(length) / expected - 1));
  return length / (n * (1 - path_gap_)) < 2 + 4 / (n + 1);
}

void Gaussian::adapt_covariance(bool path_counts) {
  const auto weights = weights_.all();
  const std::size_t count = weights.size();
  const double c = rates_.c_c;
  const double fresh = c * (2 - c);
  double keep = 1 - rates_.c_1 * (path_counts ? 1 : 1 - fresh);
  vectorised([&, push = path_counts ? std::sqrt(fresh * mass()) : 0] {
    assign(state_[path_row], (1 - c) * path() + push * Point(state_[move_row]));
    assign(ranked_[count], path());
    assign(weighted_[count], rates_.c_1 * path());
    for (std::size_t i = 0; i < count; ++i) {
      double weight = rates_.c_mu * weights[i];
      keep -= weight;
      if (weight < 0) weight *= static_cast<double>(dimension()) / lengths_[i];
      assign(weighted_[i], weight * Point(ranked_[i]));
    }
  });
  covariance_.blend(keep, weighted_.rows(), ranked_.rows().slice(0, count + 1));
}

}  // namespace deft
