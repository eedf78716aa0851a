#include "study/search_report/importance.hpp"

#include <deft/random.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace deft {
namespace {

constexpr double least_distance = 0.05;
constexpr std::size_t most_points = 1000;
constexpr std::size_t most_candidates = 5000;
constexpr std::size_t most_variables = 200;
constexpr std::size_t trees = 100;
constexpr std::ptrdiff_t smallest_leaf = 4;

struct RankedPoint {
  Values x;
  double rank;
};

std::vector<RankedPoint> points_apart(const StoredSearch& search) {
  std::vector<const HistoryEntry*> candidates = search.history.in_order();
  std::erase_if(candidates,
                [](const HistoryEntry* entry) { return !entry->evaluation.error.empty(); });
  Random(1).shuffle(std::span(candidates));
  candidates.resize(std::min(candidates.size(), most_candidates));
  std::vector<const HistoryEntry*> kept;
  for (const HistoryEntry* entry : candidates) {
    const auto is_near = [&](const HistoryEntry* other) {
      return distance_between(search, entry->x, other->x) < least_distance;
    };
    if (kept.size() < most_points && std::ranges::none_of(kept, is_near)) kept.push_back(entry);
  }
  const auto value_of = [](const HistoryEntry* entry) { return entry->evaluation.value; };
  std::ranges::stable_sort(kept, {}, value_of);
  std::vector<RankedPoint> points;
  for (const HistoryEntry* entry : kept) {
    const auto first_equal = std::ranges::lower_bound(kept, value_of(entry), {}, value_of);
    points.push_back({entry->x, static_cast<double>(first_equal - kept.begin())});
  }
  return points;
}

/// By how much splitting at the threshold lessens the sum of squared deviations of the ranks.
double gain_of_split(std::span<const RankedPoint> points, std::size_t variable, double threshold) {
  std::ptrdiff_t below = 0;
  double sum_below = 0;
  double sum = 0;
  for (const RankedPoint& point : points) {
    sum += point.rank;
    if (point.x[variable] > threshold) continue;
    ++below;
    sum_below += point.rank;
  }
  const std::ptrdiff_t above = std::ssize(points) - below;
  if (std::min(below, above) < smallest_leaf) return 0;
  const double contrast =
      sum_below / static_cast<double>(below) - (sum - sum_below) / static_cast<double>(above);
  return contrast * contrast * static_cast<double>(below * above) /
         static_cast<double>(points.size());
}

void grow_tree(std::span<RankedPoint> points, Random& random, std::vector<double>& gains) {
  std::size_t variable = 0;
  double threshold = 0;
  double most = 0;
  for (std::size_t i = 0; i < gains.size(); ++i) {
    const double drawn = points[random.below(points.size())].x[i];
    const double gain = gain_of_split(points, i, drawn);
    if (gain <= most) continue;
    most = gain;
    variable = i;
    threshold = drawn;
  }
  if (most == 0) return;
  gains[variable] += most;
  const auto is_below = [&](const RankedPoint& point) { return point.x[variable] <= threshold; };
  const auto middle = std::stable_partition(points.begin(), points.end(), is_below);
  grow_tree({points.begin(), middle}, random, gains);
  grow_tree({middle, points.end()}, random, gains);
}

}  // namespace

double distance_between(const StoredSearch& search, Values a, Values b) {
  double most = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] == b[i]) continue;
    if (!search.variables.choices_of(i).empty()) return 1;
    most = std::max(most, std::abs(search.space.share_of_range(i, a[i]) -
                                   search.space.share_of_range(i, b[i])));
  }
  return most;
}

Importance importance_in(const StoredSearch& search) {
  const std::size_t variables = search.space.free_variables();
  if (variables > most_variables) return {};
  std::vector<RankedPoint> points = points_apart(search);
  if (points.size() < 15 + 3 * variables) return {{}, points.size()};
  Random random(1);
  std::vector<double> gains(search.variables.variables.size());
  for (std::size_t tree = 0; tree < trees; ++tree) grow_tree(points, random, gains);
  const double total = std::accumulate(gains.begin(), gains.end(), 0.0);
  if (total == 0) return {{}, points.size()};
  for (double& gain : gains) gain /= total;
  return {gains, points.size()};
}

}  // namespace deft
