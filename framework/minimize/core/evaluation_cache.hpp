// The points that need no evaluation: those that have had one, and those that the model skips.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "minimize/core/model.hpp"
#include "minimize/core/search_settings.hpp"

namespace deft {

class EvaluationCache {
 public:
  struct Entry {
    std::optional<Fitness> fitness{};  ///< nothing while the evaluation is under way
    std::vector<double> constraints{};
  };

  /// A space is small if the budget could cover all of it. The model must outlive the cache.
  EvaluationCache(const Model& model, const SearchSettings& settings, std::size_t budget);

  /// Whether it can ever spare an evaluation.
  bool is_active() const { return remembers_ || model_.skip_infeasible; }
  /// Nothing if the point has to be evaluated.
  std::optional<Entry> find(Values x);
  void note(Values x, std::optional<Fitness> fitness, Values constraints = {});
  /// It keeps residuals only if it keeps all points, as it does for a program.
  void note_residuals(Values x, Values residuals);
  /// They are empty if it lacks them.
  Values residuals_of(Values x) const;

  /// Whether it has every point of the space.
  bool complete() const { return static_cast<double>(entries_.size()) >= size_; }
  /// How many points it lacks; infinite unless they are few enough to list.
  double lacking() const;
  /// Up to `most` of those points.
  std::vector<Coordinates> list_lacking(std::size_t most);

 private:
  struct Before {
    using is_transparent = void;
    bool operator()(Values a, Values b) const;
  };

  const Model& model_;
  double size_;
  bool remembers_;
  bool keeps_residuals_;
  std::map<Coordinates, Entry, Before> entries_;
  std::map<Coordinates, std::vector<double>, Before> residuals_;
};

}  // namespace deft
