#include "host/engine/gauges.hpp"

#include <cmath>

namespace deft {

void note_population(Gauges& gauges, const Group& population, const Bounds& bounds) {
  const auto size = static_cast<double>(population.size());
  const auto width = bounds.start_upper() - bounds.start_lower();
  double squares = 0;
  for (std::size_t j = 0; j < bounds.dimension(); ++j) {
    if (width[j] == 0) continue;
    double mean = 0;
    for (const Member& member : population.members()) mean += member.x[j] / size;
    for (const Member& member : population.members()) {
      const double deviation = (member.x[j] - mean) / width[j];
      squares += deviation * deviation;
    }
  }
  gauges.note("population", size);
  gauges.note("diversity", std::sqrt(squares / size / static_cast<double>(bounds.dimension())));
}

void note_trials(Gauges& gauges, std::span<const Trial> trials, std::span<const Control> controls) {
  double successes = 0;
  double controlled = 0;
  Control sum;
  for (std::size_t k = 0; k < trials.size(); ++k) {
    if (trials[k].improved()) ++successes;
    if (controls[k].F != 0 || controls[k].CR != 0) ++controlled;
    sum = {sum.F + controls[k].F, sum.CR + controls[k].CR};
  }
  gauges.note("success", successes / static_cast<double>(trials.size()));
  if (controlled == 0) return;
  gauges.note("F", sum.F / controlled);
  gauges.note("CR", sum.CR / controlled);
}

}  // namespace deft
