// One of NLopt's searches, turned into ask and tell. It runs on a stack of its own, and is
// suspended whenever it calls for a value.
#pragma once

#include <nlopt.h>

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
    std::vector<double> steps;  ///< the first ones
  };

  explicit LocalSearch(Start start);
  LocalSearch(const LocalSearch&) = delete;
  LocalSearch& operator=(const LocalSearch&) = delete;
  ~LocalSearch();

  bool done() const { return !search_; }
  /// The point that it waits for. Rounding can put it a little outside the bounds.
  std::span<const double> ask() const { return point_; }
  /// Infinity stands for a point to keep away from. It ends a method that builds a model.
  void tell(double value);

 private:
  static double objective(unsigned size, const double* x, double* gradient, void* self);
  double await_value();
  void differentiate(double value, double* gradient);

  Start start_;
  std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser_;
  std::vector<double> point_;
  double value_ = 0;
  bool stopping_ = false;
  boost::context::fiber caller_;
  boost::context::fiber search_;
};

}  // namespace deft
