// A search whose points are handed out one by one, stored as they finish, and replayed.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "minimize/core/evaluator.hpp"
#include "minimize/core/search.hpp"

namespace deft {

struct Assignment {
  std::size_t number = 0;
  Coordinates x;
  std::string folder;  ///< for a program to run in; empty if it will not be kept
  bool wants_residuals = false;
};

/// Where finished evaluations go.
class EvaluationStore {
 public:
  virtual ~EvaluationStore() = default;

  virtual std::string folder_for(std::size_t number) const = 0;
  /// It gets the entry before the search does, and may hold it back until `flush`.
  virtual void add(const HistoryEntry& entry) = 0;
  virtual void flush() = 0;
  /// The search has now counted the entry, and the folder of its program is about to be removed.
  virtual void keep_folder(const HistoryEntry& entry, const Search& search) = 0;
};

/// In lockstep it hands out the points of one batch, so timing changes nothing. An asynchronous
/// search also gets spare points, to keep every worker busy. One thread at a time may use it.
class Scheduler {
 public:
  /// The model must outlive it. It evaluates nothing. Throws as Search does.
  Scheduler(const Model& model, SearchSettings settings);

  /// Takes over stored evaluations before any other use, and returns whether the search asks for
  /// just the points of the last attempt. If not, the best of all start a new search. The evaluator
  /// gives again any residuals that the search needs and that were not stored.
  bool resume(std::span<const Attempt> attempts, bool may_replay, const Evaluator& evaluator);
  /// The store must outlive the scheduler's use.
  void store_in(EvaluationStore& store) { store_ = &store; }

  /// Evaluates a batch or a point on this thread. Returns false if the search is over instead.
  /// Without a store or workers, the batch goes straight from the search to the evaluator.
  bool step(const Evaluator& evaluator);

  /// Nothing while it needs the results of those under way, and when the search is over.
  std::optional<Assignment> assign();
  void finish(HistoryEntry entry);
  bool awaits_results() const { return under_way_ > 0; }

  Search& search() { return search_.value(); }
  const Search& search() const { return search_.value(); }

 private:
  void start_after(std::span<const Attempt> earlier);
  bool replay(const Attempt& attempt, const Evaluator& evaluator);
  void list_open_points();
  void count(HistoryEntry& entry);
  void record(HistoryEntry& entry);
  void evaluate_batch(const Evaluator& evaluator);
  void evaluate_assignments(const Evaluator& evaluator);

  const Model& model_;
  SearchSettings settings_;
  std::optional<Search> search_;
  EvaluationStore* store_ = nullptr;
  std::map<std::size_t, Coordinates> open_;  // the points without a result, by number
  std::size_t listed_ = 0;                   // the highest number that has been among those
  std::size_t handed_out_ = 0;
  std::size_t under_way_ = 0;
  BatchResults results_;
  BatchResults single_;
};

// Any thread may call these two, if the evaluator allows that.
Evaluation evaluate_point(Values x, const Model& model, const Evaluator& evaluator,
                          const std::string& folder = {}, bool wants_residuals = false);
HistoryEntry carry_out(Assignment assignment, const Model& model, const Evaluator& evaluator);

}  // namespace deft
