// One algorithm on one problem, from the first evaluation to the last.
#pragma once

#include <deft/problem.hpp>

#include <atomic>
#include <cstdint>
#include <optional>
#include <vector>

#include "study/experiment/result.hpp"

namespace deft {

/// It depends on nothing else, and not on the algorithm.
std::uint64_t seed_of_run(std::uint64_t experiment_seed, const ProblemKey& problem,
                          std::size_t run);

/// The same, but a search of a user's problem gets a seed that `deft minimize --seed` takes: the
/// experiment's own for the first run.
std::uint64_t seed_of_run(std::uint64_t experiment_seed, const ProblemKey& key,
                          const Problem& problem, std::size_t run);

struct Protocol {
  std::size_t budget;
  std::uint64_t seed;
  std::optional<double> target{};  ///< stop after the batch that reaches this error
  /// Evaluations, in order, at which the trace must be exact besides its own checkpoints.
  std::vector<std::size_t> checkpoints{};
  bool dynamics = true;                   ///< whether to record the gauges
  double epsilon = 0;                     ///< see Engine::relax; an own problem brings its own
  std::vector<std::string> recordings{};  ///< the kinds to make; see recordings.hpp
};

/// Leaves the summary's key empty. Returns nothing if `stop` is set before the run ends.
std::optional<RunResult> run_once(const Algorithm& algorithm, const Problem& problem,
                                  const Protocol& protocol, const std::atomic<bool>& stop = false);

}  // namespace deft
