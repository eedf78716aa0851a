// The derivatives of a fit's residuals at one point, with an estimate of their error.
#pragma once

#include <cstddef>
#include <deque>
#include <vector>

#include "minimize/core/free_directions.hpp"

namespace deft {

/// It has a column for each free direction. A column is the slope of a parabola through the point
/// and two others, and a third point shows its error. If rounding or curvature makes that large,
/// it tries other steps and keeps the best.
class Jacobian {
 public:
  static constexpr std::size_t points_a_column = 3;

  struct Column {
    std::vector<double> slopes{};  ///< empty if no step has worked
    double error = HUGE_VAL;       ///< as a share of their norm
    double step = 0;
  };

  /// If `residuals` is empty, it asks for those at `x` first. The model must outlive it.
  Jacobian(const Model& model, Coordinates x, Values outputs, std::vector<double> residuals);

  /// Returns at most `most` points, once the last have their results. There are none when it ends.
  Batch open_batch(std::size_t most);
  /// Takes the residuals for a position in the batch, in any order. They are empty if it failed.
  void tell(std::size_t position, Values residuals);

  const Model& model() const { return model_; }
  const Coordinates& x() const { return x_; }
  const std::vector<double>& residuals() const { return residuals_; }
  const std::vector<Coordinates>& directions() const { return directions_; }
  std::vector<Column>& columns() { return columns_; }

 private:
  /// One try at a column, with the step of this number.
  struct Try {
    std::size_t column;
    std::size_t number;
  };
  /// The points are at -1, 1 and 2 steps, or beside a bound at 1, 2 and 3.
  struct Stencil {
    Try what;
    double step;
    bool is_one_sided;
    std::vector<double> slopes{};
    std::vector<double> errors{};
  };

  std::vector<double> steps_for(const Coordinates& direction) const;
  double room_along(const Coordinates& direction, double sign) const;
  void add_points(const Try& what);
  void add_term(Stencil& stencil, std::size_t node, Values residuals) const;
  void conclude(Stencil& stencil, bool has_worked);

  const Model& model_;
  bool is_rounded_;  // as a program's numbers are likely to be
  Coordinates x_;
  std::vector<double> residuals_;
  std::vector<Coordinates> directions_;
  std::vector<Column> columns_;
  std::deque<Try> tries_;
  bool has_asked_for_centre_ = false;

  std::vector<Stencil> stencils_;
  std::vector<Coordinates> points_;
  std::vector<Values> batch_;
  std::vector<std::vector<double>> early_;  // the results that wait for those before them
  std::vector<bool> has_result_;
  std::size_t added_ = 0;
  bool has_failed_ = false;  // in the stencil that is being added up
};

}  // namespace deft
