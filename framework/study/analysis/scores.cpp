#include "study/analysis/scores.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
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

/// Less is better.
std::pair<std::size_t, double> standing_of(const Finish& finish) {
  if (finish.evaluations) return {*finish.evaluations, 0};
  return {std::numeric_limits<std::size_t>::max(), finish.error};
}

/// part/whole for 0 ≤ part ≤ whole, where 0/0 and ∞/∞ are 1.
double fraction_of(double part, double whole) { return part == whole ? 1 : part / whole; }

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

std::vector<double> points_by_runs(const std::vector<std::vector<Finish>>& algorithms) {
  std::vector<std::vector<std::pair<std::size_t, double>>> standings(algorithms.size());
  for (std::size_t a = 0; a < algorithms.size(); ++a) {
    for (const Finish& finish : algorithms[a]) standings[a].push_back(standing_of(finish));
    std::sort(standings[a].begin(), standings[a].end());
  }
  std::vector<double> points(algorithms.size());
  for (std::size_t a = 0; a < algorithms.size(); ++a) {
    for (const auto& rival : standings) {
      if (&rival == &standings[a]) continue;
      for (const auto& run : standings[a]) {
        const auto [tied, worse] = std::equal_range(rival.begin(), rival.end(), run);
        points[a] +=
            static_cast<double>(rival.end() - worse) + static_cast<double>(worse - tied) / 2;
      }
    }
  }
  return points;
}

std::vector<double> points_by_errors(const std::vector<WeightedErrors>& functions) {
  if (functions.empty()) return {};
  const std::size_t count = functions.front().algorithms.size();
  Sample errors(count);
  Sample ranks(count);
  for (const auto& [weight, algorithms] : functions) {
    Sample bests(count);
    Sample means(count);
    for (std::size_t a = 0; a < count; ++a) {
      bests[a] = std::max(0.0, *std::min_element(algorithms[a].begin(), algorithms[a].end()));
      means[a] = moments_of(algorithms[a]).mean;
    }
    const double worst = *std::max_element(bests.begin(), bests.end());
    const Sample places = ranks_of(means);
    for (std::size_t a = 0; a < count; ++a) {
      if (worst > 0) errors[a] += weight * fraction_of(bests[a], worst);
      ranks[a] += weight * places[a];
    }
  }
  std::vector<double> points(count);
  for (const Sample& sums : {errors, ranks}) {
    const double least = *std::min_element(sums.begin(), sums.end());
    for (std::size_t a = 0; a < count; ++a) points[a] += 50 * fraction_of(least, sums[a]);
  }
  return points;
}

}  // namespace deft
