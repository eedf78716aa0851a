// One of NLopt's searches, turned into ask and tell. It runs on a stack of its own, and is
// suspended whenever it calls for a value.
#pragma once

#include <nlopt.h>

#include <boost/context/fiber.hpp>
#include <memory>
#include <span>
#include <vector>

#include "refine/start.hpp"

namespace deft {

class LocalSearch {
 public:
  explicit LocalSearch(Start start);
  LocalSearch(const LocalSearch&) = delete;
  LocalSearch& operator=(const LocalSearch&) = delete;
  ~LocalSearch();

  bool done() const { return !search_; }
  /// How many points it waits for.
  std::size_t wanted() const { return batch_.size(); }
  void ask(std::size_t k, std::span<double> point) const;
  /// Takes Start::width numbers for each point. Infinity stands for a point to keep away from,
  /// which ends L-BFGS and BOBYQA.
  void tell(std::span<const double> numbers);
  /// From now on it aims so far inside the constraints that its differences stay there too.
  void keep_differences_inside() { margin_ = 1.1; }

 private:
  /// The current point, with one coordinate replaced.
  struct Probe {
    std::size_t coordinate;
    double x;
  };

  static double objective(unsigned size, const double* x, double* gradient, void* self);
  static void constraints(unsigned count, double* values, unsigned size, const double* x,
                          double* gradients, void* self);
  void measure(bool with_slopes);
  void take(std::size_t probe, std::span<const double> numbers);
  void report(std::size_t row, double* gradient) const;
  Probe probe_at(std::size_t coordinate, double step) const;
  /// In the coordinates that NLopt sees.
  std::vector<double> seen(std::vector<double> x) const;

  Start start_;
  std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser_;
  std::vector<double> units_;  // of the coordinates that NLopt sees
  std::vector<double> point_;
  std::vector<Probe> probes_;  // the first is the point itself
  std::span<const Probe> batch_;
  std::span<const double> told_;

  /// The objective, or a constraint.
  struct Row {
    double value = 0;
    std::vector<double> slopes{};
    double largest_change = 0;  ///< over a difference
    double unit = 0;            ///< its steepest slope at the start; 0 until then
  };
  std::vector<Row> rows_;
  double margin_ = 1e-3;  // in differences
  bool has_begun_ = false;
  bool stopping_ = false;
  boost::context::fiber caller_;
  boost::context::fiber search_;
};

}  // namespace deft
