// The one way in which work reaches threads and other machines: runs of an experiment, and points.
#pragma once

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <future>
#include <mutex>
#include <optional>
#include <utility>

#include "host/support/error.hpp"
#include "minimize/support/interruption.hpp"
#include "minimize/support/workers.hpp"

namespace deft {

template <class Job>
struct JobOffer {
  std::optional<Job> job{};
  bool is_over = true;  ///< without a job: whether none can follow from those under way either
};

/// Any thread may call it. It calls its two functions from one thread at a time.
template <class Job, class Outcome>
class JobQueue {
 public:
  using Offer = JobOffer<Job>;
  /// Serves workers elsewhere until they have all finished, or the stop flag is set.
  using Server = std::function<void(JobQueue&)>;

  JobQueue(std::function<Offer()> next, std::function<void(Outcome)> accept)
      : next_(std::move(next)), accept_(std::move(accept)) {}

  /// It does not wait.
  Offer offer() {
    const std::scoped_lock lock(mutex_);
    return next_unless_closed();
  }

  void deliver(Outcome outcome) {
    const std::scoped_lock lock(mutex_);
    accept_(std::move(outcome));
    changed_.notify_one();
  }

  /// Has so many threads, the caller's among them, call `perform(job)`, which delivers the outcome.
  /// It returns when there are no more jobs or the stop flag is set. A server gets a thread of its
  /// own, and then a failure sets the stop flag.
  template <class Perform>
  void work(std::size_t threads, const Perform& perform, const Server& server = {}) {
    const auto guarded = [&](const auto& step) {
      try {
        return step();
      } catch (const Interrupted&) {
        stop_flag() = true;
        return false;
      } catch (...) {
        if (server) stop_flag() = true;
        close();
        throw;
      }
    };
    const auto serve = [&] { return server(*this), true; };
    const auto do_one = [&] {
      std::optional<Job> job = take();
      if (job) perform(std::move(*job));
      return job.has_value();
    };
    std::future<bool> served;
    if (server) served = std::async(std::launch::async, [&] { return guarded(serve); });
    Workers(threads).repeat([&] { return guarded(do_one); });
    if (server) served.get();
  }

 private:
  Offer next_unless_closed() { return is_closed_ || stop_flag() ? Offer() : next_(); }

  /// It asks again from time to time, since neither a signal nor another machine can wake it.
  std::optional<Job> take() {
    using namespace std::chrono_literals;
    std::unique_lock lock(mutex_);
    for (auto pause = 100us;; pause = std::min(pause * 3 / 2, 20'000us)) {
      Offer offer = next_unless_closed();
      // A worker that need not wait wakes the next, so that not all wake for each outcome.
      if (offer.job || offer.is_over) {
        changed_.notify_one();
        return std::move(offer.job);
      }
      changed_.wait_for(lock, pause);
    }
  }

  /// One job will never be delivered, so nobody is to wait for it.
  void close() {
    const std::scoped_lock lock(mutex_);
    is_closed_ = true;
    changed_.notify_all();
  }

  std::function<Offer()> next_;
  std::function<void(Outcome)> accept_;
  std::mutex mutex_;
  std::condition_variable changed_;
  bool is_closed_ = false;
};

}  // namespace deft
