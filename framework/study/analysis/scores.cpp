#include "study/analysis/scores.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "study/analysis/samples.hpp"

namespace deft {
namespace {

/// The first checkpoint with at most this error; past the end if there is none.
std::ptrdiff_t time_to(const Curve& curve, double error) {
  return std::partition_point(curve.begin(), curve.end(),
                              [&](double value) { return value > error; }) -
         curve.begin();
}

/// The first one's share of a point for which less is better.
template <class Value>
double share(const Value& first, const Value& second) {
  if (first == second) return 0.5;
  return first < second ? 1 : 0;
}

struct Contestant {
  std::size_t algorithm;
  const Curve* curve;
  std::pair<std::ptrdiff_t, double> standing;  // the time to the target; if never, the final error
};

}  // namespace

std::vector<Scores> scores_of(const std::vector<std::vector<Curve>>& algorithms) {
  Sample finals;
  for (const auto& runs : algorithms) {
    for (const Curve& curve : runs) finals.push_back(curve.back());
  }
  const double target = moments_of(finals).mean;
  std::vector<Contestant> field;
  for (std::size_t algorithm = 0; algorithm < algorithms.size(); ++algorithm) {
    for (const Curve& curve : algorithms[algorithm]) {
      field.push_back(
          {algorithm, &curve, {time_to(curve, target), std::max(curve.back(), target)}});
    }
  }
  std::vector<Scores> scores(algorithms.size());
  for (std::size_t i = 0; i < field.size(); ++i) {
    const Contestant& a = field[i];
    for (const Contestant& b : std::span(field).first(i)) {
      const double greater = std::max(a.curve->back(), b.curve->back());
      const double points = share(a.curve->back(), b.curve->back()) +
                            share(time_to(*a.curve, greater), time_to(*b.curve, greater));
      scores[a.algorithm].speed_accuracy += points;
      scores[b.algorithm].speed_accuracy += 2 - points;
      if (a.algorithm == b.algorithm) continue;
      scores[a.algorithm].u_score += share(a.standing, b.standing);
      scores[b.algorithm].u_score += share(b.standing, a.standing);
    }
  }
  return scores;
}

}  // namespace deft
