// Every evaluation of a search, in a file of a line each.
// docs/reference/problems.md describes the format.
#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "minimize/core/evaluation.hpp"
#include "minimize/problem/variables.hpp"
#include "minimize/support/descriptor.hpp"

namespace deft {

class Evaluator;
class ProblemFile;

struct StoredHistory {
  std::string definition;  ///< the latest
  std::string build;       ///< of a user's objective plugin
  std::vector<std::string> variables;
  std::vector<std::string> outputs;
  std::vector<Attempt> attempts{1};
  std::vector<std::size_t> line_starts;  ///< of the evaluations, in bytes

  VariableList declared() const;
  bool maximizes() const;
  std::vector<const HistoryEntry*> in_order() const { return by_number(attempts); }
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
  /// or another process has them. The problem must outlive it.
  History(const std::filesystem::path& folder, const ProblemFile& problem,
          const Evaluator& evaluator);
  History(const History&) = delete;
  History& operator=(const History&) = delete;
  ~History();

  /// As they were when the file was opened.
  const std::vector<Attempt>& attempts() const { return stored_.attempts; }
  /// Whether the variables may take more values than when the last attempt began.
  bool is_widened() const { return is_widened_; }

  /// Removes so many evaluations from the end, before any is added.
  void take_back(std::size_t evaluations);
  void begin_attempt();
  void add(const HistoryEntry& entry);
  /// Writes what has been added. Once it returns, killing the process loses nothing.
  void flush();

 private:
  std::size_t load();
  void write_header();
  void require_same_problem();
  void require_same_code(const Evaluator& evaluator) const;

  std::filesystem::path path_;
  const ProblemFile& problem_;
  std::size_t named_outputs_;
  Descriptor file_;
  StoredHistory stored_;
  std::string unwritten_;
  bool is_widened_ = false;
  int write_error_ = 0;
  std::chrono::steady_clock::time_point last_sync_;
};

}  // namespace deft
