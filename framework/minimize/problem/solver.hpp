// Carries out `deft minimize`: replays what is stored, then evaluates and stores the rest.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "minimize/optimizer/search.hpp"
#include "minimize/optimizer/workers.hpp"
#include "minimize/problem/history.hpp"
#include "minimize/problem/task.hpp"

namespace deft {

/// How far a search has come, counting the evaluations of an unfinished batch too.
struct Tally {
  std::size_t evaluations = 0;
  std::size_t failures = 0;
  Fitness best = failed;
  std::string first_error;
};

class Solver {
 public:
  /// Evaluates nothing. Throws BadInput or std::invalid_argument.
  Solver(const Task& task, Search::MakeAlgorithm make_algorithm);

  /// Takes over the stored evaluations, and stores new ones there. Returns false if the search no
  /// longer asks for the stored points; it then starts anew from the best of them.
  bool resume(History& history);

  /// `watch` is called after each evaluation, by one thread at a time. Setting the stop flag ends
  /// it, with the reason "interrupt".
  const Result& run(std::size_t threads, const std::function<void(const Tally&)>& watch);

  std::size_t budget() const { return search_->budget(); }
  const Tally& tally() const { return tally_; }

 private:
  void start_after(std::span<const Attempt> earlier);
  bool replay(const Attempt& attempt);
  void note(const Evaluation& evaluation);
  void finish_batch();

  const Task& task_;
  Search::MakeAlgorithm make_algorithm_;
  std::unique_ptr<Search> search_;
  History* history_ = nullptr;
  std::size_t told_ = 0;                          // in this attempt
  std::vector<std::optional<Fitness>> finished_;  // of the batch under way
  std::mutex mutex_;
  Tally tally_;
};

}  // namespace deft
