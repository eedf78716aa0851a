// Gaussian process regression that learns its own metric.
#pragma once

// Eigen gets fixed cache sizes, or the order of sums in a product would depend on the processor.
#define EIGEN_NO_CPUID
#include <Eigen/Cholesky>
#include <Eigen/Core>

namespace deft {

/// It has a constant mean, a Matérn 5/2 kernel of the distance |A·(x − x')|, and a nugget for noise
/// and roughness. Each fit takes a step up the likelihood in A and the nugget, so that over a
/// series of fits A comes to show the directions and the widths of a valley. Points are columns.
class GaussianProcess {
 public:
  struct Prediction {
    Eigen::VectorXd mean;
    Eigen::VectorXd deviation;
  };

  /// It is empty before the first fit.
  const Eigen::MatrixXd& metric() const { return metric_; }

  /// The values should have a size of about 1. `steps` is the number of steps up the likelihood.
  void fit(const Eigen::MatrixXd& points, const Eigen::VectorXd& values, std::size_t steps);
  Prediction predict(const Eigen::MatrixXd& points) const;

 private:
  /// A step in the logarithm of a number, which grows while the slope keeps its sign (Rprop).
  struct SignStep {
    double size;
    double largest;
    double last_slope = 0;

    double factor_for(double slope);
  };

  void begin_metric(const Eigen::MatrixXd& offsets);
  void solve(const Eigen::MatrixXd& offsets, const Eigen::VectorXd& values);
  void climb();

  Eigen::MatrixXd metric_;  // A
  double nugget_ = 1e-8;
  SignStep scale_step_{0.4, 0.4};
  SignStep nugget_step_{1.5, 1.5};

  // The last fit
  Eigen::VectorXd centre_;
  Eigen::MatrixXd mapped_;  // A times each point's offset from the centre
  Eigen::MatrixXd slopes_;  // of the kernel, by the squared distance
  Eigen::LLT<Eigen::MatrixXd> factors_;
  Eigen::VectorXd weights_;
  double mean_ = 0;
  double variance_ = 0;
};

}  // namespace deft
