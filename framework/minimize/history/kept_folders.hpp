// DIR/evaluations: where programs run, and the few of their folders that are worth keeping.
#pragma once

#include <cstddef>
#include <filesystem>

#include "minimize/support/own_folder.hpp"

namespace deft {

class KeptFolders {
 public:
  /// Removes what a killed deft left, so the caller must have the history's lock.
  explicit KeptFolders(const std::filesystem::path& out);

  /// For the evaluation of this number. It does not exist yet.
  std::filesystem::path folder_for(std::size_t number) const;

  void keep_as_best(std::size_t number) const;
  /// Failures count from 1. Returns where it is now, or nothing if it is not among the first.
  std::filesystem::path keep_as_failure(std::size_t number, std::size_t failure) const;
  /// These are about to be tried again.
  void drop_failures_after(std::size_t failure) const;

 private:
  std::filesystem::path failure_folder(std::size_t failure) const;
  bool move(std::size_t number, const std::filesystem::path& place) const;

  std::filesystem::path root_;
  OwnFolder running_;
};

}  // namespace deft
