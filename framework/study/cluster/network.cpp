#include "study/cluster/network.hpp"

#include <cstdlib>

#include "host/support/error.hpp"

#ifdef DEFT_WITH_MPI
#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <deque>
#include <thread>

#include "minimize/support/interruption.hpp"
#endif

namespace deft {

int launched_ranks() {
  const char* count = std::getenv("OMPI_COMM_WORLD_SIZE");
  return count == nullptr ? 1 : std::atoi(count);
}

#ifdef DEFT_WITH_MPI
namespace {

/// MPI's own waiting would keep a core busy, and could not be interrupted.
template <class Poll>
bool await(const Poll& poll) {
  using namespace std::chrono_literals;
  for (auto pause = 0us; !stop_flag(); pause = std::min(2 * pause + 1us, 500us)) {
    int ready = 0;
    poll(&ready);
    if (ready != 0) return true;
    if (pause > 8us) std::this_thread::sleep_for(pause);
  }
  return false;
}

class Mpi final : public Network {
 public:
  Mpi() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    if (provided < MPI_THREAD_SERIALIZED) throw BadInput("this MPI does not allow threads");
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }

  int rank() const override { return rank_; }
  int size() const override { return size_; }

  void send(int rank, int tag, std::string bytes) override {
    auto& [message, request] = outgoing_.emplace_back(std::move(bytes), MPI_Request{});
    MPI_Isend(message.data(), static_cast<int>(message.size()), MPI_BYTE, rank, tag, MPI_COMM_WORLD,
              &request);
    if (await([sent = &request](int* ready) { MPI_Test(sent, ready, MPI_STATUS_IGNORE); })) {
      outgoing_.pop_back();
    }
  }

  std::optional<Message> receive() override {
    MPI_Status status{};
    const auto probe = [&](int* ready) {
      MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, ready, &status);
    };
    if (!await(probe)) return std::nullopt;
    int count = 0;
    MPI_Get_count(&status, MPI_BYTE, &count);
    Message message{status.MPI_SOURCE, status.MPI_TAG,
                    std::string(static_cast<std::size_t>(count), 0)};
    MPI_Recv(message.bytes.data(), count, MPI_BYTE, message.rank, message.tag, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return message;
  }

  void leave() override { MPI_Finalize(); }

 private:
  int rank_ = 0;
  int size_ = 1;
  std::deque<std::pair<std::string, MPI_Request>> outgoing_;  // MPI may still read abandoned ones
};

}  // namespace

std::unique_ptr<Network> join_network() { return std::make_unique<Mpi>(); }
#else
std::unique_ptr<Network> join_network() {
  throw BadInput("this deft was built without MPI; build it with libopenmpi-dev, or use --shard");
}
#endif

}  // namespace deft
