// The final errors of a tuning's runs, each under a digest of its run.
#pragma once

#include <chrono>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "study/experiment/builds.hpp"
#include "study/experiment/database.hpp"

namespace deft {

class ErrorStore {
 public:
  /// Without a folder it is kept in memory.
  explicit ErrorStore(const std::optional<std::filesystem::path>& folder);
  ErrorStore(const ErrorStore&) = delete;
  ErrorStore& operator=(const ErrorStore&) = delete;
  ~ErrorStore();

  /// What to add to a run's description for these builds. It is nothing for the first build of each
  /// part that the store has seen, so that runs from before builds were recorded still count.
  std::string mark_of(const std::vector<Build>& builds);

  /// Whether deft 0.1.0 began it, so that users' problems get a plain search; see OwnProblem.
  bool has_plain_searches() const { return has_plain_searches_; }

  std::optional<double> find(const std::string& digest) const;
  /// Errors that come within a second of the last commit wait for the next.
  void add(const std::string& digest, double error);

 private:
  void commit();

  Database database_;
  bool has_plain_searches_ = false;
  std::map<std::string, double> waiting_;
  std::map<std::string, std::string> first_builds_;  // digests, by part
  std::chrono::steady_clock::time_point last_commit_{};
};

}  // namespace deft
