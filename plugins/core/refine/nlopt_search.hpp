// One of NLopt's searches, turned into ask and tell. It runs on a stack of its own, and is
// suspended whenever it calls for a value.
#pragma once

#include <nlopt.h>
#include <deft/trials.hpp>

#include <memory>
#include <span>
#include <vector>

#include "core/refine/differences.hpp"
#include "core/refine/fiber.hpp"
#include "core/refine/local_search.hpp"

namespace deft {

class NloptSearch final : public LocalSearch {
 public:
  explicit NloptSearch(Start start);
  ~NloptSearch() override;

  bool done() const override { return search_.done(); }
  std::size_t wanted() const override { return wanted_; }
  void ask(std::size_t k, std::span<double> point) const override {
    sampled_->ask(taken_ + k, point);
  }
  /// A point to keep away from ends L-BFGS and BOBYQA.
  void tell(std::span<const double> numbers, std::span<const Trial> trials) override;

 private:
  static double objective(unsigned size, const double* x, double* gradient, void* self);
  static void constraints(unsigned count, double* values, unsigned size, const double* x,
                          double* gradients, void* self);
  void sample(Differences& differences, std::span<const double> point, bool with_slopes);
  void sample_inside();
  void measure(bool with_slopes);
  double report(std::size_t row, double margin, double* gradient) const;
  /// Converts a point to the coordinates that NLopt sees.
  std::vector<double> seen(std::vector<double> x) const;

  Start start_;
  std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser_;
  std::vector<double> units_;      // the unit of each coordinate that NLopt sees
  std::vector<double> row_units_;  // the steepest slopes at the start, if it has gradients
  std::vector<double> point_;
  Differences differences_;
  Differences inside_;  // at a feasible point nearby, if the objective needs that
  Differences* sampled_ = &differences_;
  std::size_t taken_ = 0;
  std::size_t wanted_ = 0;
  bool has_begun_ = false;
  bool stopping_ = false;
  Fiber search_;
};

}  // namespace deft
