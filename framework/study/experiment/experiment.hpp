// An experiment file, checked and worked out.
#pragma once

#include <deft/problem.hpp>
#include <deft/rulebook.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "host/config/host.hpp"
#include "host/engine/algorithm.hpp"
#include "study/experiment/algorithm_entry.hpp"

namespace deft {

/// A user's own problem is function 1 of a suite that bears its name.
struct ProblemKey {
  std::string suite;
  std::optional<std::uint64_t> instance;  ///< none for the official one
  std::size_t dimension = 0;
  std::size_t function = 0;
  bool own = false;

  // The checks mistake the comparisons that the compiler writes.
  // NOLINTNEXTLINE(modernize-use-nullptr, readability-implicit-bool-conversion)
  friend auto operator<=>(const ProblemKey&, const ProblemKey&) = default;

  /// "official", "own", or the number.
  std::string instance_name() const {
    if (own) return "own";
    return instance ? std::to_string(*instance) : "official";
  }
};

struct Experiment {
  /// What depends on the dimension.
  struct Setup {
    std::size_t budget = 0;
    std::vector<Algorithm> algorithms;
  };

  std::map<ProblemKey, std::shared_ptr<const Problem>> problems;
  std::map<std::size_t, Setup> setups;                               ///< by dimension
  std::map<std::string, std::shared_ptr<const Rulebook>> rulebooks;  ///< by ProblemKey::suite
  std::vector<AlgorithmEntry> entries;  ///< one for each of a setup's algorithms, in their order
  std::size_t runs = 0;
  std::optional<double> target;
  std::uint64_t seed = 0;
  std::vector<std::string> recordings;  ///< the kinds that its key `record` names
  bool is_bundled = false;              ///< whether its file comes with deft
  /// If not empty, why some problems are null: the file is sound, but cannot be run here yet.
  std::string missing_data;

  /// In the order of the file.
  std::vector<std::string> algorithm_names() const;
  std::size_t total_runs() const { return problems.size() * algorithm_names().size() * runs; }
};

/// The host must outlive the result. Throws BadInput.
Experiment read_experiment(Host& host, const Node& root);

}  // namespace deft
