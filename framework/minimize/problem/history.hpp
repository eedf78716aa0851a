// Every evaluation of a `deft minimize`, in a file that is only ever appended to.
// docs/minimize.md describes the format.
#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "minimize/problem/task.hpp"
#include "minimize/program/descriptor.hpp"

namespace deft {

struct HistoryEntry {
  std::vector<double> x;
  Evaluation evaluation;
  double seconds = 0;
};

/// The evaluations of one search, by their number in it, from 1. Those that were under way when it
/// was cut off leave gaps.
using Attempt = std::map<std::size_t, HistoryEntry>;

struct StoredHistory {
  std::string definition;
  std::vector<std::string> variables;
  std::vector<std::string> outputs;
  std::vector<Attempt> attempts{1};
};

bool has_history(const std::filesystem::path& folder);
/// Throws BadInput if it is absent, damaged or from a newer release.
StoredHistory read_history(const std::filesystem::path& folder);

class History {
 public:
  /// Makes the folder and the file if need be. Throws BadInput if they belong to another problem,
  /// or another process has them.
  History(const std::filesystem::path& folder, const Task& task);
  History(const History&) = delete;
  History& operator=(const History&) = delete;
  ~History();

  /// As they were when the file was opened.
  const std::vector<Attempt>& attempts() const { return stored_.attempts; }

  void begin_attempt();
  /// Once it returns, killing the process loses nothing. Any thread may call it.
  void add(std::size_t number, Values x, const Evaluation& evaluation, double seconds);

 private:
  void append(const std::string& line);

  std::filesystem::path path_;
  Descriptor file_;
  StoredHistory stored_;
  std::mutex mutex_;
  int write_error_ = 0;
  std::chrono::steady_clock::time_point last_sync_;
};

}  // namespace deft
