// An experiment over the ranks of mpirun. Rank 0 hands out the runs, and is the only writer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "study/cluster/network.hpp"
#include "study/experiment/runner.hpp"

namespace deft {

class Cluster {
 public:
  /// Starts MPI only under mpirun with several ranks.
  Cluster(const Host& host, const Experiment& experiment, const Shard& shard);

  bool has_others() const { return network_ != nullptr; }
  bool is_helper() const { return has_others() && network_->rank() > 0; }

  /// Only rank 0 reads the store, which may have given it other definitions of the algorithms. It
  /// sends them before it serves, and the other ranks receive them before they help.
  void send_definitions();
  void receive_definitions(Host& host, Experiment& experiment);

  /// On rank 0. It returns when all helpers have finished, or the stop flag is set.
  void serve(const Desk& desk);
  /// On the other ranks.
  void help(std::size_t threads);

  /// Every rank calls this after a success. A rank that ends without it makes mpirun end the rest.
  void leave() {
    if (has_others()) network_->leave();
  }

 private:
  const Experiment& experiment_;
  Shard shard_;
  std::unique_ptr<Network> network_;
  std::uint64_t fingerprint_ = 0;
};

}  // namespace deft
