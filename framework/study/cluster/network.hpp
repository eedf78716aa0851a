// The little of MPI that deft uses.
#pragma once

#include <memory>
#include <optional>
#include <string>

namespace deft {

/// One thread at a time may use it. Sending and receiving give up when the stop flag is set.
class Network {
 public:
  struct Message {
    int rank;
    int tag;
    std::string bytes;
  };

  virtual ~Network() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  virtual void send(int rank, int tag, std::string bytes) = 0;
  /// The next message from anyone. Those of one sender come in order.
  virtual std::optional<Message> receive() = 0;
  virtual void leave() = 0;
};

/// How many ranks mpirun has started; 1 if it did not start this process.
int launched_ranks();

/// Throws BadInput if deft was built without MPI.
std::unique_ptr<Network> join_network();

}  // namespace deft
