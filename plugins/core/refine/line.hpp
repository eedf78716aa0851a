// A global search in one variable, after Baudiš and Pošík's Brent-STEP.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace deft {

class Line {
 public:
  struct Sample {
    double x;
    double value;
  };

  Line(double lower, double upper, Sample first)
      : lower_(lower), upper_(upper), samples_{first}, best_(first) {}

  const Sample& best() const { return best_; }
  /// Where to look next. A gain below `precision` is not worth a look.
  double next(double precision) const;
  void add(Sample sample);

 private:
  /// The lowest vertex of a parabola through three neighbours, if it is below `aim`.
  std::optional<double> vertex_below(double aim) const;
  /// The middle of the gap in which the flattest parabola would reach `aim`.
  double easiest_gap(double aim) const;

  double lower_;
  double upper_;
  std::vector<Sample> samples_;  // ascending in x
  Sample best_;
  std::size_t added_ = 0;
};

}  // namespace deft
