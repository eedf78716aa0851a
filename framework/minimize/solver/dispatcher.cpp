#include "minimize/solver/dispatcher.hpp"

#include <chrono>
#include <utility>

#include "host/support/error.hpp"
#include "minimize/support/interruption.hpp"
#include "minimize/support/workers.hpp"

namespace deft {
namespace {

void carry_out(Assignment assignment, Assignments& assignments, const ProblemFile& task) {
  const OwnFolder folder(assignment.folder);
  const auto began = std::chrono::steady_clock::now();
  Evaluation evaluation = task.evaluate(assignment.x, folder.path());
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
  // The signal that stops deft may have reached the program too, which is not the point's fault.
  if (stop_flag() && !evaluation.error.empty()) throw Interrupted("interrupted");
  assignments.deliver(
      {assignment.number, std::move(assignment.x), std::move(evaluation), took.count()});
}

}  // namespace

void work_through(Assignments& assignments, const ProblemFile& task, std::size_t threads) {
  Workers(threads).repeat([&] {
    try {
      auto assignment = assignments.take();
      if (!assignment) return false;
      carry_out(std::move(*assignment), assignments, task);
      return true;
    } catch (const Interrupted&) {
      stop_flag() = true;
      return false;
    } catch (...) {
      assignments.close();
      throw;
    }
  });
}

Dispatcher::Offer Dispatcher::offer_locked() {
  if (closed_ || stop_flag()) return {std::nullopt, true};
  auto assignment = solver_.assign();
  return {std::move(assignment), !solver_.awaits_results()};
}

Dispatcher::Offer Dispatcher::offer() {
  const std::scoped_lock lock(mutex_);
  return offer_locked();
}

std::optional<Assignment> Dispatcher::take() {
  std::unique_lock lock(mutex_);
  for (;;) {
    Offer offer = offer_locked();
    // A worker that need not wait wakes the next, so that not all wake for each result.
    if (offer.assignment || offer.is_over) {
      changed_.notify_one();
      return std::move(offer.assignment);
    }
    changed_.wait_for(lock, std::chrono::milliseconds(50));  // a signal cannot wake it
  }
}

void Dispatcher::deliver(HistoryEntry entry) {
  const std::scoped_lock lock(mutex_);
  solver_.finish(std::move(entry));
  changed_.notify_one();
  watch_(solver_.tally());
}

void Dispatcher::close() {
  const std::scoped_lock lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

}  // namespace deft
