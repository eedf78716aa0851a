// The constants of CMA-ES, from Table 1 of Hansen's tutorial (arXiv:1604.00772).
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace deft {

/// The weights of λ ranked samples, best first. Those of the better half sum to 1.
class RankWeights {
 public:
  explicit RankWeights(std::size_t capacity) { weights_.reserve(capacity); }

  /// The better half alone gets a weight.
  void rank(std::size_t lambda);
  /// The worse half gets negative weights as well, as large as keeps C positive definite.
  void add_negative(double c_1, double c_mu, std::size_t dimension);

  std::span<const double> all() const { return weights_; }
  std::size_t lambda() const { return lambda_; }
  std::size_t positive() const { return lambda_ / 2; }
  /// How many equally weighted samples the better half is worth: μ_eff.
  double mass() const { return mass_; }

 private:
  /// Appends the weights up to this rank, with a sum of ±1, and returns their mass.
  double extend(std::size_t end);

  std::vector<double> weights_;
  std::size_t lambda_ = 0;
  double mass_ = 1;
};

struct Rates {
  double c_sigma = 0;  ///< the learning rate of the step size's path
  double damping = 1;  ///< the damping of the step size
  double c_c = 0;      ///< the learning rate of the covariance's path
  double c_1 = 0;      ///< the learning rate of the update from that path
  double c_mu = 0;     ///< the learning rate of the update from the samples
};

/// A diagonal has less to learn, and learns (D + 2)/3 times as fast (Ros and Hansen, PPSN 2008).
Rates rates_for(std::size_t dimension, double mass, bool diagonal);

}  // namespace deft
