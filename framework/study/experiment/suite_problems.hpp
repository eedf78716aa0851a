// The problems that an experiment takes from suites.
#pragma once

#include <deft/suite.hpp>

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "study/experiment/experiment.hpp"

namespace deft {

/// One problem on its own. A function may have its own dimension, and a suite whose official
/// instances are numbered gives the first. Throws BadInput.
std::unique_ptr<Problem> make_problem(const Host& host, const std::string& suite,
                                      std::size_t function, std::optional<std::size_t> dimension,
                                      std::optional<std::uint64_t> instance);

/// Problems are slow to make, so a whole file is checked first. All functions throw BadInput.
class SuiteProblems {
 public:
  /// Adds an entry of `problems`, which must outlive this.
  void read(const Registry& registry, const Node& entry);

  /// Gives the experiment their keys, with null problems.
  void list_in(Experiment& experiment) const;
  void make_in(Experiment& experiment, const std::filesystem::path& data) const;

 private:
  struct Origin {
    const Node* entry;
    std::shared_ptr<const Suite> suite;
  };

  void add(const ProblemKey& key, const Origin& origin);

  std::map<ProblemKey, Origin> origins_;
  double size_ = 0;  // the sum of D²
};

}  // namespace deft
