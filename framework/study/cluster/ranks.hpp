// One problem over the ranks of mpirun. Rank 0 searches and stores, and all evaluate.
#pragma once

#include <cstddef>
#include <memory>

#include "minimize/solver/dispatcher.hpp"
#include "study/cluster/network.hpp"

namespace deft {

/// Without mpirun, this process is rank 0 of one.
class Ranks {
 public:
  explicit Ranks(const ProblemFile& task);

  bool is_helper() const { return network_ && network_->rank() > 0; }
  /// How many evaluate: only rank 0, if the objective is quick or must not run twice at once.
  std::size_t working() const;

  // Each rank calls one of these. One that throws makes mpirun end the rest.
  void lead(Dispatcher& dispatcher, std::size_t threads);
  void help(std::size_t threads);

 private:
  void serve(Dispatcher& dispatcher);

  const ProblemFile& task_;
  std::unique_ptr<Network> network_;
};

}  // namespace deft
