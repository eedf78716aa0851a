#include "study/data/data_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "host/support/error.hpp"
#include "minimize/support/archive.hpp"
#include "study/data/sha256.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t file_limit = 16 * mebibyte;
constexpr std::size_t unpacked_limit = 512 * mebibyte;
constexpr int deepest_folder = 4;

[[noreturn]] void refuse_size(const std::string& source) {
  throw BadInput(fmt::format("{} holds more than {} MiB, far more than any suite's data", source,
                             unpacked_limit / mebibyte));
}

class Collector {
 public:
  void offer(const fs::path& file, std::string content) {
    if (file.extension() != ".txt" || content.empty() ||
        content.find_first_not_of("0123456789eE+-. \t\r\n") != std::string::npos) {
      return;
    }
    DataSet& set = sets_[file.parent_path()];
    set.origin = file.parent_path().string();
    set.files[file.filename().string()] = std::move(content);
  }

  std::vector<DataSet> sets() && {
    std::vector<DataSet> found;
    for (auto& entry : sets_) found.push_back(std::move(entry.second));
    return found;
  }

 private:
  std::map<fs::path, DataSet> sets_;
};

}  // namespace

std::string DataSet::digest() const {
  std::string all;
  for (const auto& [name, content] : files) {
    all += name + '\n';
    std::remove_copy(content.begin(), content.end(), std::back_inserter(all), '\r');
  }
  return sha256(all);
}

void DataSet::install(const fs::path& folder) const {
  for (const auto& [name, content] : files) write_file(folder / name, content);
}

std::vector<DataSet> data_sets_in_archive(const std::string& bytes, const std::string& name) try {
  Collector collector;
  for (PackedFile& file : unpack(bytes, unpacked_limit))
    collector.offer(file.path, std::move(file.content));
  return std::move(collector).sets();
} catch (const std::length_error&) {
  refuse_size(name);
} catch (const std::invalid_argument& error) {
  throw BadInput(fmt::format("cannot unpack {}: {}", name, error.what()));
}

std::vector<DataSet> data_sets_in_folder(const fs::path& folder) {
  Collector collector;
  std::size_t total = 0;
  const auto options = fs::directory_options::follow_directory_symlink |
                       fs::directory_options::skip_permission_denied;
  for (fs::recursive_directory_iterator entry(folder, options), end; entry != end; ++entry) {
    if (entry.depth() >= deepest_folder) entry.disable_recursion_pending();
    if (entry->path().extension() != ".txt" || !entry->is_regular_file() ||
        entry->file_size() > file_limit) {
      continue;
    }
    total += entry->file_size();
    if (total > unpacked_limit) refuse_size(folder.string());
    collector.offer(entry->path(), read_file(entry->path(), file_limit));
  }
  return std::move(collector).sets();
}

}  // namespace deft
