// Reads zip and tar archives, such as a workbook or a suite's official data.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace deft {

struct PackedFile {
  std::string path;
  std::string content;
};

/// Returns the archive's regular files, or the first whose path is `only` in any letter case. A tar
/// archive may be compressed with gzip, bzip2 or xz. Throws std::length_error if the files have
/// more than `limit` bytes, and std::invalid_argument with the cause if the archive is damaged.
std::vector<PackedFile> unpack(std::string_view bytes, std::size_t limit,
                               std::string_view only = {});

}  // namespace deft
