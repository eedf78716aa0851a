// The yardstick for the engine: what DE costs when nothing is pluggable.
#pragma once

namespace deft::bench {

/// Runs DE/rand/1/bin with midpoint repair on the 30-D sphere as one loop, with the settings of
/// `de`, and returns the nanoseconds of an evaluation. Throws std::logic_error if the search fails.
double time_fused_loop();

}  // namespace deft::bench
