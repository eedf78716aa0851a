#include "study/data/data_set.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <memory>
#include <utility>

#include "host/support/error.hpp"
#include "study/data/sha256.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t file_limit = 16 * mebibyte;
constexpr std::size_t unpacked_limit = 512 * mebibyte;
constexpr int deepest_folder = 4;

/// libarchive gives no name that the thread's locale cannot spell, and the C locale has only ASCII.
class Utf8Names {
 public:
  Utf8Names() = default;
  Utf8Names(const Utf8Names&) = delete;
  Utf8Names& operator=(const Utf8Names&) = delete;
  ~Utf8Names() {
    uselocale(before_);
    if (utf8_ != nullptr) freelocale(utf8_);
  }

 private:
  locale_t utf8_ = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  locale_t before_ = uselocale(utf8_);  // a null one changes nothing
};

class Collector {
 public:
  explicit Collector(std::string source) : source_(std::move(source)) {}

  void count(std::size_t bytes) {
    total_ += bytes;
    if (total_ > unpacked_limit) {
      throw BadInput(fmt::format("{} holds more than {} MiB, far more than any suite's data",
                                 source_, unpacked_limit / mebibyte));
    }
  }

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
  std::string source_;
  std::size_t total_ = 0;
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

std::vector<DataSet> data_sets_in_archive(const std::string& bytes, const std::string& name) {
  const Utf8Names names;
  const std::unique_ptr<archive, int (*)(archive*)> handle(archive_read_new(), &archive_read_free);
  archive* reader = handle.get();
  const auto check = [&](la_ssize_t status) {
    if (status >= ARCHIVE_WARN) return status;
    const char* cause = archive_error_string(reader);
    throw BadInput(fmt::format("cannot unpack {}: {}", name, cause != nullptr ? cause : "damaged"));
  };
  archive_read_support_format_zip(reader);
  archive_read_support_format_tar(reader);
  archive_read_support_filter_gzip(reader);
  archive_read_support_filter_bzip2(reader);
  archive_read_support_filter_xz(reader);
  check(archive_read_open_memory(reader, bytes.data(), bytes.size()));

  Collector collector(name);
  std::array<char, 65536> block{};
  for (archive_entry* entry = nullptr;
       check(archive_read_next_header(reader, &entry)) != ARCHIVE_EOF;) {
    const char* path = archive_entry_pathname(entry);
    if (path == nullptr || archive_entry_filetype(entry) != AE_IFREG) continue;
    std::string content;
    while (const la_ssize_t count = check(archive_read_data(reader, block.data(), block.size()))) {
      if (count < 0) check(ARCHIVE_FATAL);  // a mere warning here is a wrong checksum
      collector.count(static_cast<std::size_t>(count));
      content.append(block.data(), static_cast<std::size_t>(count));
    }
    collector.offer(path, std::move(content));
  }
  return std::move(collector).sets();
}

std::vector<DataSet> data_sets_in_folder(const fs::path& folder) {
  Collector collector(folder.string());
  const auto options = fs::directory_options::follow_directory_symlink |
                       fs::directory_options::skip_permission_denied;
  for (fs::recursive_directory_iterator entry(folder, options), end; entry != end; ++entry) {
    if (entry.depth() >= deepest_folder) entry.disable_recursion_pending();
    if (entry->path().extension() != ".txt" || !entry->is_regular_file() ||
        entry->file_size() > file_limit) {
      continue;
    }
    collector.count(entry->file_size());
    collector.offer(entry->path(), read_file(entry->path(), file_limit));
  }
  return std::move(collector).sets();
}

}  // namespace deft
