// A tuning file, checked and worked out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "host/config/algorithm_reader.hpp"
#include "host/config/host.hpp"
#include "study/experiment/experiment.hpp"
#include "study/tuning/design_space.hpp"

namespace deft {

/// A design, read for each dimension and budget of the training problems.
struct Candidate {
  Design design;
  std::map<std::pair<std::size_t, std::size_t>, Algorithm> algorithms;
  std::string digest;  ///< equal for candidates that do the same
};

class Tuning {
 public:
  /// The host must outlive it. Throws BadInput.
  Tuning(Host& host, Node root);
  Tuning(const Tuning&) = delete;
  Tuning& operator=(const Tuning&) = delete;

  Host& host() const { return host_; }
  const DesignSpace& space() const { return space_; }
  /// One for each budget. Only their problems, budgets and target count.
  const std::vector<Experiment>& training() const { return training_; }
  std::uint64_t seed() const { return training_.front().seed; }
  /// The runs that the search may spend.
  std::size_t effort() const { return effort_; }
  std::size_t first_test() const { return first_test_; }
  /// If not empty, why it cannot be run here yet.
  const std::string& missing_data() const { return missing_data_; }

  /// Throws BadInput if the design does not work, in training or in validation.
  Candidate candidate(const Design& design) const;
  /// The plain algorithm, with a name.
  Node algorithm_at(const Design& design) const;
  /// For each budget, the design and its rivals on the validation problems.
  std::vector<Experiment> validation(const Design& design) const;

 private:
  std::vector<Experiment> experiments(const char* problems, const Node& algorithms) const;
  Node rivals() const;
  void check_validation();

  Host& host_;
  Node root_;
  std::vector<Experiment> training_;
  Node algorithm_;
  DesignSpace space_;
  std::size_t effort_ = 5000;
  std::size_t first_test_ = 5;
  std::vector<Scale> scales_;
  std::string missing_data_;
};

}  // namespace deft
