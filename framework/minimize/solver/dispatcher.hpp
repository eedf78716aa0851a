// A solver's assignments, shared among workers.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>

#include "minimize/solver/solver.hpp"

namespace deft {

/// Where workers get their points. Any thread may call it.
class Assignments {
 public:
  virtual ~Assignments() = default;

  /// Waits for one. Nothing when there will be no more.
  virtual std::optional<Assignment> take() = 0;
  /// When it returns, the assignment's folder is no longer needed.
  virtual void deliver(HistoryEntry entry) = 0;
  /// One of them will never be delivered, so nobody is to wait for it.
  virtual void close() = 0;
};

/// Evaluates them on so many threads, until there are no more or the stop flag is set.
void work_through(Assignments& assignments, const ProblemFile& task, std::size_t threads);

/// The assignments of a solver in this process.
class Dispatcher final : public Assignments {
 public:
  /// `watch` is called after each evaluation, by one thread at a time.
  Dispatcher(Solver& solver, std::function<void(const Tally&)> watch)
      : solver_(solver), watch_(std::move(watch)) {}

  std::optional<Assignment> take() override;
  void deliver(HistoryEntry entry) override;
  void close() override;

  struct Offer {
    std::optional<Assignment> assignment;
    bool is_over;
  };
  /// It does not wait.
  Offer offer();

 private:
  Offer offer_locked();

  Solver& solver_;
  std::function<void(const Tally&)> watch_;
  std::mutex mutex_;
  std::condition_variable changed_;
  bool closed_ = false;
};

}  // namespace deft
