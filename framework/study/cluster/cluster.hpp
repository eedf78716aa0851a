// A job queue over the ranks of mpirun. Rank 0 owns the queue, and is the only one that stores.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "minimize/support/job_queue.hpp"
#include "study/cluster/network.hpp"
#include "study/cluster/transfer.hpp"

namespace deft {

/// Without mpirun, this process is rank 0 of one. A rank that throws makes mpirun end the rest.
class Cluster {
 public:
  /// Something that has to be the same on every rank.
  struct Agreement {
    std::uint64_t digest;
    const char* otherwise;  ///< completes "rank 3 has"
  };

  /// Starts MPI only under mpirun with several ranks.
  Cluster();

  std::size_t size() const { return network_ ? static_cast<std::size_t>(network_->size()) : 1; }
  bool is_helper() const { return network_ && network_->rank() > 0; }

  /// Every rank calls this first. Rank 0 says whether the others get jobs, and all get its
  /// `details`. A rank that does not agree with rank 0 throws BadInput.
  std::string begin(const std::vector<Agreement>& agreements, bool shares,
                    std::string details = {});

  /// For rank 0's JobQueue::work. It is empty if no other rank gets jobs.
  template <class Job, class Outcome>
  typename JobQueue<Job, Outcome>::Server server() {
    if (!shares_) return {};
    return [this](JobQueue<Job, Outcome>& queue) {
      serve([&] { return converted<std::string>(queue.offer(), packed<Job>); },
            [&](const std::string& bytes) { queue.deliver(unpacked<Outcome>(bytes)); });
    };
  }

  /// On the other ranks: calls `work` with a queue that stands for rank 0's. With `confirmed`, a
  /// delivery returns only once rank 0 has taken it in.
  template <class Job, class Outcome, class Work>
  void help(bool confirmed, const Work& work) {
    if (!shares_) return;
    JobQueue<Job, Outcome> queue(
        [&] { return converted<Job>(request_job(), unpacked<Job>); },
        [&](Outcome outcome) { deliver(packed(std::move(outcome)), confirmed); });
    work(queue);
    finish_helping();
  }

  /// Every rank calls this after a success.
  void leave() {
    if (network_) network_->leave();
  }

 private:
  template <class To, class From, class Convert>
  static JobOffer<To> converted(JobOffer<From> offer, const Convert& convert) {
    if (!offer.job) return {std::nullopt, offer.is_over};
    return {convert(std::move(*offer.job))};
  }

  void serve(const std::function<JobOffer<std::string>()>& next,
             const std::function<void(const std::string&)>& accept);
  JobOffer<std::string> request_job();
  void deliver(std::string outcome, bool confirmed);
  void finish_helping();

  std::unique_ptr<Network> network_;
  bool shares_ = false;
};

}  // namespace deft
