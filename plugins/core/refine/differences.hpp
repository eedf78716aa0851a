// The objective and the constraints at a point, with their slopes by one-sided differences.
#pragma once

#include <deft/formula.hpp>

#include <cstddef>
#include <span>
#include <vector>

#include "core/refine/start.hpp"

namespace deft {

/// Whether the numbers are small enough for a model, which squares them.
bool are_usable(std::span<const double> numbers);

class Differences {
 public:
  /// The objective, or a constraint.
  struct Row {
    double value = 0;
    std::vector<double> slopes{};
    double largest_change = 0;  ///< the most that one difference changed the value
  };

  /// A slope is for a step of one unit. The start must outlive this object.
  Differences(const Start& start, std::vector<double> units);

  void begin_at(std::span<const double> point, bool with_slopes);
  /// The number of points to evaluate. The first is the point at which the slopes are wanted.
  std::size_t size() const { return probes_.size(); }
  void ask(std::size_t k, std::span<double> point) const;
  /// Takes the Start::width numbers of point k, and the point as it was evaluated. Call it for each
  /// point in turn.
  void take(std::size_t k, std::span<const double> numbers, Point evaluated);

  std::span<const Row> rows() const { return rows_; }

  /// Whether the objective was `unevaluated` at any of the points. Its row then means nothing.
  bool lacks_values() const { return lacks_values_; }
  /// A point nearby at which, by these slopes, all the differences would be feasible.
  std::vector<double> point_inside() const;
  /// Continues the objective linearly from another point, unless that lacks values too.
  void extrapolate_from(const Differences& other);

 private:
  /// The point, with one coordinate replaced.
  struct Probe {
    std::size_t coordinate;
    double x;
  };

  void add_probe(std::size_t j, double step);
  double step_of(const Probe& probe) const { return probe.x - point_[probe.coordinate]; }
  void note_place(std::size_t k, Point evaluated);
  void refit();

  const Start& start_;
  std::vector<double> units_;
  std::vector<double> point_;
  std::vector<Probe> probes_;
  std::vector<Row> rows_;
  std::vector<Row> earlier_;
  std::vector<double> places_;  // where each probe was evaluated, if any constraint is enforced
  bool has_enforced_;
  bool are_moved_ = false;
  bool lacks_values_ = false;
  bool lacks_own_value_ = false;
};

}  // namespace deft
