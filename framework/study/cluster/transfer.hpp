// The jobs and outcomes that travel between ranks, as bytes.
#pragma once

#include <cstddef>
#include <string>

#include "minimize/core/scheduler.hpp"
#include "study/cluster/packet.hpp"
#include "study/experiment/runner.hpp"

namespace deft {

// Each of these writes to a PacketWriter or reads from a PacketReader.

template <class Packet>
void transfer(Packet& packet, std::size_t& job) {
  packet(job);
}

/// The run's key follows from its job.
template <class Packet>
void transfer(Packet& packet, FinishedRun& run) {
  auto& [summary, details] = run.result;
  std::size_t children = details.children.size();
  std::size_t gauges = details.gauges.size();
  std::size_t recordings = details.recordings.size();
  packet(run.job, summary.seed, summary.evaluations, summary.error, summary.seconds,
         summary.version, summary.vector_target, details.best_point, details.trace, children,
         gauges, recordings);
  details.children.resize(children);
  details.gauges.resize(gauges);
  details.recordings.resize(recordings);
  for (ChildHistory& history : details.children) packet(history.child, history.samples);
  for (GaugeHistory& history : details.gauges) packet(history.name, history.samples);
  for (Recording& recording : details.recordings) packet(recording.kind, recording.numbers);
}

template <class Packet>
void transfer(Packet& packet, Assignment& assignment) {
  packet(assignment.number, assignment.x, assignment.folder, assignment.wants_residuals);
}

template <class Packet>
void transfer(Packet& packet, HistoryEntry& entry) {
  auto& [value, violation, outputs, error, residuals] = entry.evaluation;
  packet(entry.number, entry.x, entry.seconds, value, violation, outputs, error, residuals);
}

template <class Item>
std::string packed(Item item) {
  PacketWriter packet;
  transfer(packet, item);
  return packet.bytes();
}

template <class Item>
Item unpacked(const std::string& bytes) {
  PacketReader packet(bytes);
  Item item{};
  transfer(packet, item);
  return item;
}

}  // namespace deft
