// The data files of one suite. Suites reuse file names for different numbers, so a set is
// recognised by its content, never by a name.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "host/support/files.hpp"

namespace deft {

inline constexpr std::size_t archive_limit = 256 * mebibyte;

struct DataSet {
  std::string origin;                          ///< the folder that it was found in
  std::map<std::string, std::string> files{};  ///< content by name; a name has no folder part

  /// As DataSource::content_sha256.
  std::string digest() const;

  /// Writes the files into the folder. Each appears whole or not at all.
  void install(const std::filesystem::path& folder) const;
};

/// The text files that hold only numbers, grouped by the folder they are in. Both throw BadInput.
std::vector<DataSet> data_sets_in_archive(const std::string& bytes, const std::string& name);
std::vector<DataSet> data_sets_in_folder(const std::filesystem::path& folder);

}  // namespace deft
