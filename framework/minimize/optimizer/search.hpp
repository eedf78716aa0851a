// The engine in a user's terms: variables, maximising, start points and reasons to stop.
#pragma once

#include <deft/minimize.hpp>

#include <chrono>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "host/config/algorithm_reader.hpp"
#include "host/engine/engine.hpp"
#include "minimize/optimizer/space.hpp"

namespace deft {

/// An objective's value and violation as the engine orders them: `failed` unless both are finite.
Fitness fitness_of(double value, double violation, bool maximize);

class Search {
 public:
  using MakeAlgorithm = std::function<Algorithm(const Scale&)>;

  /// `earlier` holds the evaluations of another search of this problem. They count against the
  /// budget, and the best of them join the first population in place of the options' starts. The
  /// space and the options must outlive the search. Throws std::invalid_argument.
  Search(const Space& space, const MakeAlgorithm& make_algorithm, const Options& options,
         std::span<const Individual> earlier = {});

  const Result& result() const { return result_; }
  bool done() const { return !result_.stopped_by.empty(); }
  std::size_t budget() const { return budget_; }
  bool out_of_time() const;
  std::vector<Individual> population() const;

  /// Empty once it is done.
  Batch ask();
  /// Takes a result from `fitness_of` for each point of the batch.
  void tell(std::span<const Fitness> results);

  /// Counts one point of a batch that will not be told.
  void count(Values x, const Fitness& fitness);
  void stop(const std::string& reason) { result_.stopped_by = reason; }

 private:
  void inherit(std::span<const Individual> earlier);
  void place_starts();
  std::string reason_to_stop();

  const Space& space_;
  const Options& options_;
  std::size_t budget_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();

  std::vector<std::vector<double>> starts_;  // until the first batch is told
  std::vector<Fitness> known_;               // the results of the starts, if they are inherited
  std::vector<double> numbers_;
  std::vector<Values> batch_;

  Result result_;
  Fitness best_ = failed;
  std::size_t last_progress_ = 0;  // an evaluation

  Algorithm algorithm_;
  std::optional<Engine> engine_;  // none if earlier evaluations have settled the matter
};

}  // namespace deft
