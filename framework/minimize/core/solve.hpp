// Evaluates a search to its end, on this thread or on many.
#pragma once

#include <cstddef>
#include <functional>

#include "minimize/core/scheduler.hpp"
#include "minimize/support/job_queue.hpp"

namespace deft {

using PointQueue = JobQueue<Assignment, HistoryEntry>;

/// `watch` is called whenever results have come in, by one thread at a time, and may stop the
/// search. The stop flag stops it too. What the evaluator throws passes through.
/// Otherwise the algorithm's memory is freed at the end.
void solve(Scheduler& scheduler, const Evaluator& evaluator, std::size_t threads,
           const std::function<void()>& watch, const PointQueue::Server& server = {});

/// The workers' side of that, for a queue whose search may be on another machine.
void evaluate_from(PointQueue& queue, const Model& model, const Evaluator& evaluator,
                   std::size_t threads, const PointQueue::Server& server = {});

}  // namespace deft
