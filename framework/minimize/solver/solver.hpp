// One `deft minimize`: it replays what is stored, hands out the rest, and keeps the results.
#pragma once

#include <chrono>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "minimize/history/history.hpp"
#include "minimize/history/kept_folders.hpp"
#include "minimize/solver/failure_streak.hpp"
#include "minimize/solver/pending_points.hpp"

namespace deft {

struct Assignment {
  std::size_t number = 0;
  Coordinates x;
  std::string folder;  ///< for the program to run in; empty if it will not be kept
};

/// All that has been evaluated, whether or not the planner has learnt of it.
struct Tally {
  std::size_t evaluations = 0;
  std::size_t failures = 0;
  Fitness fitness = failed;  ///< of the best
  HistoryEntry best{};       ///< the earliest of equals
  std::string first_error{};
  std::string last_error{};
  std::filesystem::path first_failure{};  ///< its folder, if this process kept it
};

/// One thread at a time may use it.
class Solver {
 public:
  struct Resumed {
    bool same_points;           ///< if not, a new search starts from the best of the stored ones
    std::size_t tried_again;    ///< failures that ended the history
    std::size_t unused_starts;  ///< new ones, which come too late
  };

  /// Evaluates nothing. Throws BadInput or std::invalid_argument.
  Solver(const ProblemFile& task, Algorithms algorithms, std::size_t workers = 1);

  /// Takes over the stored evaluations, and stores new ones there. The history must outlive it.
  Resumed resume(History& history);

  /// Nothing while it needs the results of those under way, and when it is over.
  std::optional<Assignment> assign();
  void finish(HistoryEntry entry);
  bool awaits_results() const { return under_way_ > 0; }

  /// Once it is over: a planner's reason, "time", "failures" or "interrupt".
  std::string stopped_by() const;
  std::size_t budget() const { return budget_; }
  const Tally& tally() const { return tally_; }
  std::size_t failures_in_a_row() const { return outage_->row(); }
  std::optional<Estimate> estimate() const { return planner_->estimate(); }

 private:
  void start_after(std::span<const Attempt> earlier);
  bool replay(const Attempt& attempt);
  std::size_t failures_to_try_again(std::span<const Attempt> attempts) const;
  std::size_t starts_missing_from(std::span<const Attempt> attempts) const;
  bool is_best(const HistoryEntry& entry) const;
  void note(const HistoryEntry& entry);
  void keep_folder(const HistoryEntry& entry);
  bool out_of_time() const;

  const ProblemFile& task_;
  Algorithms algorithms_;
  std::size_t budget_;
  std::size_t width_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  std::unique_ptr<Planner> planner_;
  std::optional<PendingPoints> agenda_;
  std::optional<FailureStreak> outage_;
  Tally tally_;
  std::size_t under_way_ = 0;
  History* history_ = nullptr;
  std::optional<KeptFolders> folders_;
};

}  // namespace deft
