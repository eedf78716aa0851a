// The yardstick for the engine: what DE costs when nothing is pluggable.
#pragma once

#include <deft/minimize.hpp>

namespace deft::bench {

/// Runs DE/rand/1/bin with midpoint repair on the 30-D sphere as one loop, with the settings of
/// `de`, and returns the nanoseconds of an evaluation. Throws std::logic_error if the search fails.
double time_fused_loop();

/// The same as one loop with three of deft's duties: it draws deft's random numbers, which keep a
/// released algorithm's results; it calls the objective; and its trials lie side by side, so that
/// a winner is copied.
double time_plain_loop(const Function& objective);

}  // namespace deft::bench
