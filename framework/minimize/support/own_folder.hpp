// The owner of a folder.
#pragma once

#include <filesystem>
#include <utility>

namespace deft {

/// With all that is in it, as far as that is possible. It follows no link.
void remove_folder(const std::filesystem::path& folder);

/// It removes whatever is at its path when it ends, unless the path is empty.
class OwnFolder {
 public:
  explicit OwnFolder(std::filesystem::path path) : path_(std::move(path)) {}
  OwnFolder(const OwnFolder&) = delete;
  OwnFolder& operator=(const OwnFolder&) = delete;
  ~OwnFolder() {
    if (!path_.empty()) remove_folder(path_);
  }

  /// Makes a new one, whose path starts with this. Throws BadInput.
  static OwnFolder unique(const std::filesystem::path& start);

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace deft
