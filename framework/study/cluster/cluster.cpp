#include "study/cluster/cluster.hpp"

#include <fmt/format.h>

#include <mutex>

#include "host/primitives/seed.hpp"
#include "host/support/error.hpp"
#include "minimize/support/interruption.hpp"
#include "study/cluster/packet.hpp"
#include "study/experiment/rereading.hpp"

namespace deft {
namespace {

enum Tag : int { request, offer, delivery, farewell, definitions };

constexpr auto no_job = static_cast<std::size_t>(-1);

/// Equal on two ranks if a job's number means the same run to both.
std::uint64_t fingerprint_of(const Host& host, const Experiment& experiment) {
  const StoredSettings settings = settings_of(experiment);
  std::uint64_t print = derive_seed(settings.seed, DEFT_VERSION);
  const auto add = [&](const auto&... items) {
    ((print = derive_seed(print, fmt::format("{};", items))), ...);
  };
  add(settings.target.value_or(-1));
  for (const auto& [dimension, budget] : settings.budgets) add(dimension, budget);
  for (const auto& algorithm : settings.algorithms) add(algorithm.configuration);
  for (const auto& [name, definition] : settings.own_problems) add(definition);
  for (const auto& [name, problem, runs] : settings.last_runs) {
    add(name, problem.suite, problem.instance_name(), problem.dimension, problem.function, runs);
  }
  for (const Build& build : builds_of(host, experiment)) add(build.digest);
  return print;
}

/// Writes to a PacketWriter or reads from a PacketReader. The key follows from the job.
template <class Packet>
void transfer(Packet& packet, std::size_t& job, RunResult& result) {
  auto& [summary, details] = result;
  std::size_t children = details.children.size();
  packet(job, summary.seed, summary.evaluations, summary.error, summary.seconds, summary.version,
         summary.vector_target, details.best_point, details.trace, children);
  details.children.resize(children);
  for (ChildHistory& history : details.children) packet(history.child, history.samples);
  std::size_t gauges = details.gauges.size();
  packet(gauges);
  details.gauges.resize(gauges);
  for (GaugeHistory& history : details.gauges) packet(history.name, history.samples);
}

}  // namespace

Cluster::Cluster(const Host& host, const Experiment& experiment, const Shard& shard)
    : experiment_(experiment),
      shard_(shard),
      network_(launched_ranks() > 1 ? join_network() : nullptr),
      fingerprint_(has_others() ? fingerprint_of(host, experiment) : 0) {}

void Cluster::send_definitions() {
  if (!has_others()) return;
  PacketWriter packet;
  packet(fingerprint_);
  for (const auto& [dimension, setup] : experiment_.setups) {
    for (const Algorithm& algorithm : setup.algorithms) packet(full_definition(algorithm));
  }
  for (int rank = 1; rank < network_->size(); ++rank)
    network_->send(rank, definitions, packet.bytes());
}

void Cluster::receive_definitions(Host& host, Experiment& experiment) {
  const auto message = network_->receive();
  if (!message) throw Interrupted("interrupted");
  PacketReader packet(message->bytes);
  if (packet.next<std::uint64_t>() != fingerprint_) return;  // rank 0 will refuse this rank
  for (auto& [dimension, setup] : experiment.setups) {
    for (Algorithm& algorithm : setup.algorithms) {
      std::string definition;
      packet(definition);
      if (definition == full_definition(algorithm)) continue;
      algorithm =
          read_stored_algorithm(host, algorithm.name, definition, {dimension, setup.budget});
    }
  }
}

void Cluster::serve(const Desk& desk) {
  const auto refuse = [](int rank, const char* fault) {
    stop_flag() = true;
    throw BadInput(fmt::format("rank {} has {}", rank, fault));
  };
  for (int helpers = network_->size() - 1; helpers > 0;) {
    const auto message = network_->receive();
    if (!message) return;
    PacketReader packet(message->bytes);
    if (message->tag == farewell) {
      --helpers;
    } else if (message->tag == delivery) {
      std::size_t job = 0;
      RunResult result;
      transfer(packet, job, result);
      desk.deliver(job, std::move(result));
    } else if (packet.next<std::uint64_t>() != fingerprint_) {
      refuse(message->rank, "another experiment, other plugins or another release of deft");
    } else if (packet.next<std::size_t>() != shard_.number ||
               packet.next<std::size_t>() != shard_.count) {
      refuse(message->rank,
             "another --shard. The ranks of mpirun share one job, so leave --shard out, or start "
             "the shards without mpirun");
    } else {
      network_->send(message->rank, offer, PacketWriter()(desk.take().value_or(no_job)).bytes());
    }
  }
}

void Cluster::help(std::size_t threads) {
  const std::string job_wanted = PacketWriter()(fingerprint_, shard_.number, shard_.count).bytes();
  std::mutex one_at_a_time;
  const auto take = [&]() -> std::optional<std::size_t> {
    const std::scoped_lock lock(one_at_a_time);
    network_->send(0, request, job_wanted);
    const auto reply = network_->receive();
    const std::size_t job = reply ? PacketReader(reply->bytes).next<std::size_t>() : no_job;
    return job == no_job ? std::nullopt : std::optional(job);
  };
  const auto deliver = [&](std::size_t job, RunResult result) {
    PacketWriter packet;
    transfer(packet, job, result);
    const std::scoped_lock lock(one_at_a_time);
    network_->send(0, delivery, packet.bytes());
  };
  work(experiment_, {take, deliver}, threads);
  if (stop_flag()) throw Interrupted("interrupted");
  network_->send(0, farewell, "");
}

}  // namespace deft
