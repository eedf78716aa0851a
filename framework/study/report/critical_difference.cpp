// Demšar's diagram (Journal of Machine Learning Research 7, 2006).
#include <fmt/format.h>

#include <algorithm>

#include "study/report/plots.hpp"

namespace deft {
namespace {

/// The longest runs of places that the critical difference cannot separate, as first and last.
std::vector<std::pair<std::size_t, std::size_t>> cliques_of(const Ranking& ranking) {
  const auto& standings = ranking.standings;
  std::vector<std::pair<std::size_t, std::size_t>> cliques;
  for (std::size_t first = 0; first < standings.size(); ++first) {
    std::size_t last = first;
    while (last + 1 < standings.size() &&
           standings[last + 1].mean_rank - standings[first].mean_rank <=
               ranking.critical_difference)
      ++last;
    if (last > first && (cliques.empty() || last > cliques.back().second))
      cliques.emplace_back(first, last);
  }
  return cliques;
}

}  // namespace

bool has_critical_difference_plot(const Ranking& ranking) {
  return ranking.friedman.p && ranking.standings.size() <= 100;
}

std::string critical_difference_plot(const Ranking& ranking, const std::string& scope) {
  constexpr double axis_length = 340;
  constexpr double axis_y = 76;
  constexpr double row = 17;
  const auto& standings = ranking.standings;
  const auto label = [](const Standing& standing) {
    return fmt::format("{} ({:.2f})", standing.algorithm, standing.mean_rank);
  };
  double margin = 0;
  for (const Standing& standing : standings)
    margin = std::max(margin, Svg::width_of(label(standing)) + 24);
  const auto cliques = cliques_of(ranking);
  const std::size_t on_the_left = (standings.size() + 1) / 2;
  const double labels_y = axis_y + 22 + 7 * static_cast<double>(cliques.size());
  const auto worst = static_cast<double>(standings.size());
  const auto x_of = [&](double rank) {
    return margin + axis_length * (std::min(rank, worst) - 1) / (worst - 1);
  };

  const std::string title = scope + ": mean ranks";
  Svg svg(2 * margin + axis_length, labels_y + row * static_cast<double>(on_the_left), title);
  svg.text({margin + axis_length / 2, 13}, title, Align::middle, true);
  const double reach = x_of(1 + ranking.critical_difference);
  svg.line({{margin, 40}, {margin, 46}, {margin, 43}, {reach, 43}, {reach, 40}, {reach, 46}});
  svg.text({margin, 32}, fmt::format("critical difference {:.2f}", ranking.critical_difference));
  svg.line({{margin, axis_y}, {x_of(worst), axis_y}});
  for (std::size_t rank = 1; rank <= standings.size(); rank += 1 + standings.size() / 20) {
    const double x = x_of(static_cast<double>(rank));
    svg.line({{x, axis_y}, {x, axis_y - 5}});
    svg.text({x, axis_y - 13}, std::to_string(rank), Align::middle);
  }
  for (std::size_t place = 0; place < standings.size(); ++place) {
    const bool left = place < on_the_left;
    const double x = x_of(standings[place].mean_rank);
    const double y =
        labels_y + row * static_cast<double>(left ? place : standings.size() - 1 - place);
    const double end = left ? margin - 10 : x_of(worst) + 10;
    svg.line({{x, axis_y}, {x, y}, {end, y}}, {"#666", 0.8});
    svg.text({end + (left ? -4 : 4), y}, label(standings[place]), left ? Align::end : Align::start);
  }
  double y = axis_y + 3;
  for (const auto& [first, last] : cliques) {
    y += 7;
    svg.line({{x_of(standings[first].mean_rank) - 3, y}, {x_of(standings[last].mean_rank) + 3, y}},
             {"#000", 3});
  }
  return svg.str();
}

}  // namespace deft
