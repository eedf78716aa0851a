#include "study/cluster/ranks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <mutex>
#include <thread>

#include "host/primitives/seed.hpp"
#include "host/support/error.hpp"
#include "minimize/support/interruption.hpp"
#include "study/cluster/packet.hpp"

namespace deft {
namespace {

/// A helper asks or tells, and rank 0 answers each at once.
enum Topic : int { point_wanted, result_ready, helper_done, point_given, not_yet, no_more };

std::uint64_t problem_print(const ProblemFile& task) {
  return derive_seed(derive_seed(0, DEFT_VERSION), task.definition());
}

/// Both write to a PacketWriter or read from a PacketReader.
template <class Packet>
void transfer(Packet& packet, Assignment& assignment) {
  packet(assignment.number, assignment.x, assignment.folder);
}

template <class Packet>
void transfer(Packet& packet, HistoryEntry& entry) {
  auto& [value, violation, outputs, error] = entry.evaluation;
  packet(entry.number, entry.x, entry.seconds, value, violation, outputs, error);
}

template <class Item>
std::string packed(Item& item) {
  PacketWriter packet;
  transfer(packet, item);
  return packet.bytes();
}

template <class Item>
Item unpacked(const std::string& bytes) {
  PacketReader packet(bytes);
  Item item;
  transfer(packet, item);
  return item;
}

/// Rank 0's dispatcher, as a helper sees it.
class RemoteAssignments final : public Assignments {
 public:
  RemoteAssignments(Network& network, const ProblemFile& task)
      : network_(network), print_(PacketWriter()(problem_print(task)).bytes()) {}

  std::optional<Assignment> take() override {
    using namespace std::chrono_literals;
    for (auto pause = 100us; !closed_; pause = std::min(pause * 5 / 4, 20'000us)) {
      const auto answer = ask(point_wanted, print_);
      if (!answer || answer->tag == no_more) break;
      if (answer->tag == point_given) return unpacked<Assignment>(answer->bytes);
      std::this_thread::sleep_for(pause);
    }
    return std::nullopt;
  }

  void deliver(HistoryEntry entry) override { ask(result_ready, packed(entry)); }
  void close() override { closed_ = true; }

 private:
  std::optional<Network::Message> ask(Topic topic, std::string bytes) {
    const std::scoped_lock lock(one_at_a_time_);
    network_.send(0, topic, std::move(bytes));
    return network_.receive();
  }

  Network& network_;
  std::string print_;
  std::mutex one_at_a_time_;
  std::atomic<bool> closed_ = false;
};

}  // namespace

Ranks::Ranks(const ProblemFile& task)
    : task_(task), network_(launched_ranks() > 1 ? join_network() : nullptr) {}

std::size_t Ranks::working() const {
  const bool spreads =
      network_ && !task_.is_quick() &&
      (task_.objective().objective->concurrent() || task_.kind() == ChosenObjective::Kind::part);
  return spreads ? static_cast<std::size_t>(network_->size()) : 1;
}

void Ranks::serve(Dispatcher& dispatcher) {
  const std::uint64_t print = problem_print(task_);
  for (std::size_t helpers = working() - 1; helpers > 0;) {
    const auto message = network_->receive();
    if (!message) return;
    const int rank = message->rank;
    if (message->tag == helper_done) {
      --helpers;
    } else if (message->tag == result_ready) {
      dispatcher.deliver(unpacked<HistoryEntry>(message->bytes));
      network_->send(rank, not_yet, "");
    } else if (PacketReader(message->bytes).next<std::uint64_t>() != print) {
      throw BadInput(fmt::format("rank {} has another problem, or another release of deft", rank));
    } else if (auto [assignment, is_over] = dispatcher.offer(); assignment) {
      network_->send(rank, point_given, packed(*assignment));
    } else {
      network_->send(rank, is_over ? no_more : not_yet, "");
    }
  }
}

void Ranks::lead(Dispatcher& dispatcher, std::size_t threads) {
  if (!network_) return work_through(dispatcher, task_, threads);
  const auto stopping_all_on_failure = [](const auto& work) {
    try {
      work();
    } catch (...) {
      stop_flag() = true;
      throw;
    }
  };
  auto server =
      std::async(std::launch::async, [&] { stopping_all_on_failure([&] { serve(dispatcher); }); });
  stopping_all_on_failure([&] { work_through(dispatcher, task_, threads); });
  server.get();
  if (!stop_flag()) network_->leave();
}

void Ranks::help(std::size_t threads) {
  if (working() > 1) {
    RemoteAssignments assignments(*network_, task_);
    work_through(assignments, task_, threads);
    if (stop_flag()) throw Interrupted("interrupted");
    network_->send(0, helper_done, "");
  }
  network_->leave();
}

}  // namespace deft
