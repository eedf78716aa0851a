// The points that need no evaluation.
#pragma once

#include <deft/fitness.hpp>

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "minimize/solver/planner.hpp"

namespace deft {

/// It remembers points if the objective is a program, or if the budget could cover them all. With
/// noise it remembers none, since another evaluation tells more.
class EvaluationCache {
 public:
  struct Entry {
    std::optional<Fitness> fitness;  ///< nothing while it is under way
    std::size_t number = 0;          ///< of that evaluation
    std::vector<double> constraints{};
  };

  EvaluationCache(const ProblemFile& task, std::size_t budget);

  /// Nothing if the point has to be evaluated.
  std::optional<Entry> find(Values x);
  void note(Values x, const Entry& entry);

  /// Whether it has every point of the space.
  bool complete() const { return static_cast<double>(entries_.size()) >= size_; }
  /// How many it lacks; infinite unless they are few enough to list.
  double lacking() const;
  /// Up to so many of them that have to be evaluated.
  std::vector<Coordinates> list_lacking(std::size_t most);

 private:
  struct Before {
    using is_transparent = void;
    bool operator()(Values a, Values b) const;
  };

  const ProblemFile& task_;
  double size_;
  bool remembers_;
  std::map<Coordinates, Entry, Before> entries_;
};

}  // namespace deft
