#include "minimize/core/solve.hpp"

#include <utility>

#include "minimize/support/own_folder.hpp"

namespace deft {

void evaluate_from(PointQueue& queue, const Model& model, const Evaluator& evaluator,
                   std::size_t threads, const PointQueue::Server& server) {
  const auto perform = [&](Assignment assignment) {
    const OwnFolder folder(assignment.folder);
    queue.deliver(carry_out(std::move(assignment), model, evaluator));
  };
  queue.work(threads, perform, server);
}

void solve(Scheduler& scheduler, const Evaluator& evaluator, std::size_t threads,
           const std::function<void()>& watch, const PointQueue::Server& server) {
  if (threads > 1 || server) {
    const auto next = [&]() -> PointQueue::Offer {
      auto assignment = scheduler.assign();
      return {std::move(assignment), !scheduler.awaits_results()};
    };
    PointQueue queue(next, [&](HistoryEntry entry) {
      scheduler.finish(std::move(entry));
      watch();
    });
    evaluate_from(queue, scheduler.search().model(), evaluator, threads, server);
  } else {
    try {
      while (!stop_flag() && scheduler.step(evaluator)) watch();
    } catch (const Interrupted&) {
      stop_flag() = true;
    }
  }
  if (stop_flag()) scheduler.search().stop(StopReason::interrupt);
  scheduler.search().free_algorithm();
}

}  // namespace deft
