// The final errors of a tuning's runs, each under a digest of its run.
#pragma once

#include <chrono>
#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "study/experiment/database.hpp"

namespace deft {

class ErrorStore {
 public:
  /// Without a folder it is kept in memory.
  explicit ErrorStore(const std::optional<std::filesystem::path>& folder);
  ErrorStore(const ErrorStore&) = delete;
  ErrorStore& operator=(const ErrorStore&) = delete;
  ~ErrorStore();

  std::optional<double> find(const std::string& digest) const;
  /// Errors that come within a second of the last commit wait for the next.
  void add(const std::string& digest, double error);

 private:
  void commit();

  Database database_;
  std::map<std::string, double> waiting_;
  std::chrono::steady_clock::time_point last_commit_{};
};

}  // namespace deft
