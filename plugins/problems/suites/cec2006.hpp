// The form that the constrained problems of CEC2006 are written in.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <vector>

namespace deft::suites::cec2006 {

using X = std::span<const double>;

/// Takes a point's constraints in their official order: each g, then each h.
class Constraints {
 public:
  explicit Constraints(std::span<double> values) : next_(values.begin()) {}

  void add(std::initializer_list<double> values) {
    next_ = std::copy(values.begin(), values.end(), next_);
  }

 private:
  std::span<double>::iterator next_;
};

/// The range of consecutive variables.
struct Interval {
  double lower;
  double upper;
  std::size_t variables = 1;
};

struct Definition {
  double (*formulas)(X, Constraints&);  ///< returns the objective
  std::size_t inequalities;
  std::size_t equalities;
  double best_known;
  std::vector<Interval> box;
};

std::vector<Definition> g01_to_g15();
std::vector<Definition> g16_to_g24();

/// For giving the variables their names.
template <std::size_t count>
std::array<double, count> take(X x) {
  std::array<double, count> values{};
  std::copy_n(x.begin(), count, values.begin());
  return values;
}

inline double sq(double x) { return x * x; }
inline double cube(double x) { return x * x * x; }

}  // namespace deft::suites::cec2006
