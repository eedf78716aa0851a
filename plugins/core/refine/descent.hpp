// One search of `refine`: from the outcome of a generation to the numbers that NLopt wants.
#pragma once

#include <deft/trials.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/refine/local_search.hpp"
#include "core/refine/smoothness_check.hpp"

namespace deft {

class Descent {
 public:
  /// The methods that a search may turn to, once it has checked its start for smoothness.
  struct Options {
    bool slsqp;         ///< allows SLSQP if there are constraints
    bool bobyqa;        ///< allows BOBYQA if values are rough
    bool eager = true;  ///< asks for points around one that may yet fail
  };

  /// `origin` is the fitness to improve on. Without options it goes ahead as `start` says.
  Descent(Start start, const Fitness& origin, std::optional<Options> options);

  bool done() const { return !check_ && (!search_ || search_->done()); }
  std::size_t wanted() const;
  void ask(std::size_t k, std::span<double> point) const {
    check_ ? check_->ask(checked_ + k, point) : search_->ask(k, point);
  }
  void tell(const Outcome& outcome);

 private:
  void begin(Start start);
  bool list_values(std::span<const Trial> trials);
  void list_with_constraints(const Outcome& outcome);
  void go_on_checking(const Outcome& outcome);
  Start checked(Start start, const ConstraintValues& layout) const;

  Fitness origin_;
  Options options_;
  bool has_constraints_ = false;
  std::vector<double> numbers_;
  std::optional<SmoothnessCheck> check_;
  std::size_t checked_ = 0;    // how many of the check's points have a result
  std::vector<double> first_;  // the check's first point, as it was evaluated
  std::unique_ptr<LocalSearch> search_;
};

}  // namespace deft
