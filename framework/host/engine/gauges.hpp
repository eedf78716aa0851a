// What the engine itself notes of a generation that is being recorded.
#pragma once

#include <deft/group.hpp>
#include <deft/run.hpp>
#include <deft/trials.hpp>

#include <span>

#include "host/engine/population.hpp"

namespace deft {

/// Notes the population's size and its diversity: the root mean square of the coordinates'
/// deviations from their means, each as a share of the box's width. Uniform points have 0.29.
void note_population(Gauges& gauges, const Group& population, const Bounds& bounds);

/// Notes the share of trials that beat their targets, and the mean F and CR of those that have any.
void note_trials(Gauges& gauges, const Population& population, std::span<const Trial> trials,
                 std::span<const Control> controls);

}  // namespace deft
