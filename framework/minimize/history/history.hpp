// Every evaluation of a `deft minimize`, in a file of a line each.
// docs/minimize.md describes the format.
#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "minimize/problem/evaluation.hpp"
#include "minimize/problem/variables.hpp"
#include "minimize/program/descriptor.hpp"

namespace deft {

class Host;
class ProblemFile;

struct HistoryEntry {
  std::size_t number = 0;  ///< in its search, from 1
  std::vector<double> x;
  Evaluation evaluation;
  double seconds = 0;
};

/// The evaluations of one search, as they finished. Those that were under way when it was cut off
/// leave gaps in the numbers.
using Attempt = std::vector<HistoryEntry>;

std::vector<const HistoryEntry*> by_number(const Attempt& attempt);

struct StoredHistory {
  std::string definition;  ///< the latest
  std::string build;       ///< of a user's objective plugin
  std::vector<std::string> variables;
  std::vector<std::string> outputs;
  std::vector<Attempt> attempts{1};
  std::vector<std::size_t> line_starts;  ///< of the evaluations, in bytes

  VariableList declared() const;
  bool maximizes() const;
  /// Attempt after attempt, each by number.
  std::vector<const HistoryEntry*> in_order() const;
  /// Without failures.
  std::vector<const HistoryEntry*> best_first() const;
};

/// Whether a table of the history has a column of this name whatever the problem.
bool is_history_column(const std::string& name);

bool has_history(const std::filesystem::path& folder);
/// Throws BadInput if it is absent, damaged or from a newer release.
StoredHistory read_history(const std::filesystem::path& folder);

/// One thread at a time may use it.
class History {
 public:
  /// Makes the folder and the file if need be. Throws BadInput if they belong to another problem,
  /// or another process has them. The host and the task must outlive it.
  History(const std::filesystem::path& folder, Host& host, const ProblemFile& task);
  History(const History&) = delete;
  History& operator=(const History&) = delete;
  ~History();

  std::filesystem::path folder() const { return path_.parent_path(); }
  /// As they were when the file was opened.
  const std::vector<Attempt>& attempts() const { return stored_.attempts; }
  /// Whether the variables may take more values than when the last attempt began.
  bool is_widened() const { return is_widened_; }

  /// Removes so many evaluations from the end, before any is added.
  void take_back(std::size_t evaluations);
  void begin_attempt();
  /// Once it returns, killing the process loses nothing.
  void add(const HistoryEntry& entry);

 private:
  void load();
  void require_same_problem();
  void append(const std::string& line);

  std::filesystem::path path_;
  Host& host_;
  const ProblemFile& task_;
  Descriptor file_;
  StoredHistory stored_;
  bool is_widened_ = false;
  int write_error_ = 0;
  std::chrono::steady_clock::time_point last_sync_;
};

}  // namespace deft
