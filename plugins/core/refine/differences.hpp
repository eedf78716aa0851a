// The objective and the constraints at a point, with their slopes by one-sided differences.
#pragma once

#include <deft/formula.hpp>

#include <cstddef>
#include <span>
#include <vector>

#include "core/refine/start.hpp"

namespace deft {

/// A model squares them.
bool are_usable(std::span<const double> numbers);

class Differences {
 public:
  /// The objective, or a constraint.
  struct Row {
    double value = 0;
    std::vector<double> slopes{};
    double largest_change = 0;  ///< over one difference
  };

  /// A slope is for a step of one unit. The start must outlive it.
  Differences(const Start& start, std::vector<double> units);

  void begin_at(std::span<const double> point, bool with_slopes);
  /// The points that it needs. The first is the point itself.
  std::size_t size() const { return probes_.size(); }
  void ask(std::size_t k, std::span<double> point) const;
  /// Call it for each in turn, with Start::width numbers and the point that they are of.
  void take(std::size_t k, std::span<const double> numbers, Point evaluated);

  std::span<const Row> rows() const { return rows_; }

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
};

}  // namespace deft
