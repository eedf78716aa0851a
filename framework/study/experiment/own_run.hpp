// A run on a user's problem: the Search of `deft minimize`, with a record of how it went.
#pragma once

#include "study/experiment/own_problem.hpp"
#include "study/experiment/single_run.hpp"

namespace deft {

/// Gives the details, the evaluations and the error; nothing if `stop` is set before the run ends.
std::optional<RunResult> search_once(const Algorithm& algorithm, const OwnProblem& problem,
                                     const Protocol& protocol, const std::atomic<bool>& stop);

}  // namespace deft
