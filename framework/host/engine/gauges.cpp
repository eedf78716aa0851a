#include "host/engine/gauges.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace deft {

void note_population(Gauges& gauges, const Group& population, const Bounds& bounds) {
  constexpr std::size_t strip = 1024;  // coordinates, whose sums stay in the cache
  const auto size = static_cast<double>(population.size());
  const auto width = bounds.start_upper() - bounds.start_lower();
  double squares = 0;
  for (std::size_t first = 0; first < bounds.dimension(); first += strip) {
    const std::size_t count = std::min(strip, bounds.dimension() - first);
    std::array<double, strip> sums;
    std::array<double, strip> sums_of_squares;
    std::fill_n(sums.begin(), padded(count), 0.0);
    std::fill_n(sums_of_squares.begin(), padded(count), 0.0);
    vectorised([&] {
      for (const Member& member : population.members()) {
        // Measured from the first member, so that no digits cancel.
        each_coordinate(count, [&, step = member.x - population[0].x](std::size_t j) {
          sums[j] += step[first + j];
          sums_of_squares[j] += step[first + j] * step[first + j];
        });
      }
    });
    for (std::size_t j = 0; j < count; ++j) {
      if (width[first + j] == 0) continue;
      const double spread = std::max(0.0, sums_of_squares[j] - sums[j] * sums[j] / size);
      squares += spread / width[first + j] / width[first + j];
    }
  }
  gauges.note("population", size);
  gauges.note("diversity", std::sqrt(squares / size / static_cast<double>(bounds.dimension())));
}

void note_trials(Gauges& gauges, const Population& population, std::span<const Trial> trials,
                 std::span<const Control> controls) {
  double successes = 0;
  double controlled = 0;
  Control sum;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (population.is_improved_by(trials[k])) ++successes;
    if (controls[k].F != 0 || controls[k].CR != 0) ++controlled;
    sum = {sum.F + controls[k].F, sum.CR + controls[k].CR};
  }
  gauges.note("success", successes / static_cast<double>(trials.size()));
  if (controlled == 0) return;
  gauges.note("F", sum.F / controlled);
  gauges.note("CR", sum.CR / controlled);
}

}  // namespace deft
