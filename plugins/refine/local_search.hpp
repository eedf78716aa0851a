// One of NLopt's searches, turned into ask and tell. It runs on a stack of its own, and is
// suspended whenever it calls for a value.
#pragma once

#include <nlopt.h>

#include <algorithm>
#include <boost/context/fiber.hpp>
#include <memory>
#include <span>
#include <vector>

namespace deft {

class LocalSearch {
 public:
  struct Start {
    nlopt_algorithm method;
    std::vector<double> x;
    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<double> steps;    ///< the first ones
    std::vector<double> ranges;   ///< of the starting box
    double least_difference = 0;  ///< for a gradient, as a share of the range

    /// What coordinate j is measured from: 0, unless L-BFGS has a narrow box far from there.
    double origin(std::size_t j) const;
    /// The step of a finite difference at `at` in coordinate j, towards the farther bound.
    double difference(std::size_t j, double at) const;
  };

  explicit LocalSearch(Start start);
  LocalSearch(const LocalSearch&) = delete;
  LocalSearch& operator=(const LocalSearch&) = delete;
  ~LocalSearch();

  bool done() const { return !search_; }
  /// How many points it waits for: one, or a batch of those that make a gradient.
  std::size_t wanted() const { return std::max<std::size_t>(1, probes_.size()); }
  void ask(std::size_t k, std::span<double> point) const;
  /// Infinity stands for a point to keep away from. It ends a method that builds a model.
  void tell(std::span<const double> values);

 private:
  /// The current point, with one coordinate moved.
  struct Probe {
    std::size_t coordinate;
    double x;
  };

  static double objective(unsigned size, const double* x, double* gradient, void* self);
  double await_value();
  void differentiate(double value, std::span<double> gradient);
  Probe probe_along(std::size_t coordinate) const;
  /// In the coordinates that NLopt sees.
  std::vector<double> seen(std::vector<double> x) const;

  Start start_;
  std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser_;
  std::vector<double> units_;  // of the coordinates that NLopt sees
  std::vector<double> point_;
  std::vector<Probe> probes_;
  std::span<const double> values_;
  double value_unit_ = 0;  // 0 until the first gradient
  bool stopping_ = false;
  boost::context::fiber caller_;
  boost::context::fiber search_;
};

}  // namespace deft
