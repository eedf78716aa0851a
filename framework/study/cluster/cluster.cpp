#include "study/cluster/cluster.hpp"

#include <fmt/format.h>

#include <utility>

namespace deft {
namespace {

/// Rank 0 sends the briefing, and after that only answers.
enum Tag : int {
  briefing,
  job_wanted,
  job_given,
  not_yet,
  no_more,
  outcome_sent,
  outcome_to_confirm,
  confirmation,
  farewell
};

}  // namespace

Cluster::Cluster() : network_(launched_ranks() > 1 ? join_network() : nullptr) {}

std::string Cluster::begin(const std::vector<Agreement>& agreements, bool shares,
                           std::string details) {
  if (!network_) return details;
  std::vector<std::uint64_t> digests;
  if (!is_helper()) {
    for (const Agreement& agreement : agreements) digests.push_back(agreement.digest);
    shares_ = shares;
    const std::string bytes = PacketWriter()(digests, shares, details).bytes();
    for (int rank = 1; rank < network_->size(); ++rank) network_->send(rank, briefing, bytes);
    return details;
  }
  const auto message = network_->receive();
  if (!message) throw Interrupted("interrupted");
  PacketReader(message->bytes)(digests, shares_, details);
  for (std::size_t i = 0; i < agreements.size(); ++i) {
    if (i < digests.size() && digests[i] == agreements[i].digest) continue;
    throw BadInput(fmt::format("rank {} has {}", network_->rank(), agreements[i].otherwise));
  }
  return details;
}

void Cluster::serve(const std::function<JobOffer<std::string>()>& next,
                    const std::function<void(const std::string&)>& accept) {
  for (std::size_t helpers = size() - 1; helpers > 0;) {
    const auto message = network_->receive();
    if (!message) return;
    if (message->tag == farewell) {
      --helpers;
    } else if (message->tag == job_wanted) {
      const auto [job, is_over] = next();
      const Tag without_job = is_over ? no_more : not_yet;
      network_->send(message->rank, job ? job_given : without_job, job.value_or(""));
    } else {
      accept(message->bytes);
      if (message->tag == outcome_to_confirm) network_->send(message->rank, confirmation, "");
    }
  }
}

JobOffer<std::string> Cluster::request_job() {
  network_->send(0, job_wanted, "");
  auto answer = network_->receive();
  if (answer && answer->tag == job_given) return {std::move(answer->bytes)};
  return {std::nullopt, !answer || answer->tag == no_more};
}

void Cluster::deliver(std::string outcome, bool confirmed) {
  network_->send(0, confirmed ? outcome_to_confirm : outcome_sent, std::move(outcome));
  if (confirmed) network_->receive();
}

void Cluster::finish_helping() {
  if (stop_flag()) throw Interrupted("interrupted");
  network_->send(0, farewell, "");
}

}  // namespace deft
